"""The demo: Tailrace's true path, on a broker and a store that need no installing.

Owns the embedded servers and what is played through them. Nothing here lasts: both servers keep
their data in memory and end with the process that started them.
"""
