"""The month close as pure functions: readiness, estimates, a snapshot's content, and its proof.

Owns what a snapshot holds and what its digest covers. It stores nothing and numbers nothing: the
archive decides which version comes next. A digest shows change; it is not a signature.
"""
