"""Runs the command line in this process, as `main` does, and captures what it prints."""

import io
import json
import sys
from contextlib import redirect_stderr, redirect_stdout
from typing import NamedTuple

from tailrace.cli import main


class Outcome(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def json(self):
        assert self.code == 0, self.err
        return json.loads(self.out)


def tailrace(*arguments):
    out, err, code = io.StringIO(), io.StringIO(), 0
    before, sys.argv = sys.argv, ["tailrace", *map(str, arguments)]
    try:
        with redirect_stdout(out), redirect_stderr(err):
            main()
    except SystemExit as stop:
        code = stop.code or 0
    finally:
        sys.argv = before
    return Outcome(code, out.getvalue(), err.getvalue())
