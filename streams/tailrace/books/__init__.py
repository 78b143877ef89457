"""Rate books: every rate, threshold and percentage, as data with its section of the tariff.

Owns the shape of a book, the built-in ones and the choice of the book in force. Does not vouch
for a user's figures.
"""
