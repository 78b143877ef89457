"""A worker whose ratings stand still for as long as the file `hold` lies beside its archive."""

import os
import time
from pathlib import Path

from tailrace.cli import main
from tailrace.store.statements import Statements

FOLDER = Path(os.environ["TAILRACE_ARCHIVE"]).parent
_begin = Statements.begin


def _held(*arguments):
    while (FOLDER / "hold").exists():
        (FOLDER / "held").touch()
        time.sleep(0.05)
    return _begin(*arguments)


if __name__ == "__main__":
    Statements.begin = _held
    main()
