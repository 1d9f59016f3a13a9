"""Files into a catalogue: records, issues of serials, authorities, class tables and loans."""
