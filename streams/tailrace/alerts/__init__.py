"""Alerts: from a rating, the time, and the alerts raised before, to what changes.

Pure: the clock is handed in. Owns what is raised, its id and its words. It does not decide who is
told. A warning rests on the deviation holding steady, so it may come to nothing.
"""
