"""Turns users' meter, price and e-Tag files into events. Begin at `read.import_file`.

Owns what a column and a time stamp mean. It takes what the file states, then what the options
say; whatever else it relies on is listed in the summary as an assumption, or asked for. It does
not judge whether a reading is true, and it publishes nothing.
"""
