"""The kinds of alert beside Persistent Deviation, a module each."""
