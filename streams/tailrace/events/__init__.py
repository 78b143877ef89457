"""The wire models, in and out.

Owns the shape of every message and the limits on it. Says nothing about which of two
conflicting facts wins: that is `tailrace.facts`.
"""
