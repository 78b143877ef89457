"""The failures that Tailrace explains to its user instead of printing a traceback."""


class TailraceError(Exception):
    """A failure whose message names the place, the cause and, where one exists, the fix."""


class BadInputError(TailraceError):
    """A message, file, contract or book that cannot be taken."""


class UnratableError(TailraceError):
    """A charge that lacks a term, a rate or a posting. It becomes a gap on the statement."""


class UnavailableError(TailraceError):
    """Kafka or Redis does not answer, or refuses us."""
