"""Users' files, read into tables: `records.py` for --from, and `measured.py` for a fit."""
