"""The sections of a rate book, one module for each area of the tariffs."""
