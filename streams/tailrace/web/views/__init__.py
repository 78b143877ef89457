"""What the pages and the API show, worked out from the store.

Nothing here checks a right: the routes do. Charts carry floats; every amount stays a decimal.
"""
