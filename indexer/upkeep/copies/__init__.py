"""Keeping copies of a catalogue up to date on other machines, by sending what has changed."""
