"""Users' files, in and out.

Owns decoding and the place named in an error. A file is taken whole or not at all.
"""
