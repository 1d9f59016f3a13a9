"""The files with which a system runs the server and the nightly import."""
