"""A snapshot in the forms that billing takes: JSON, CSV, a journal, Excel and a printable page.

Each is made from the snapshot's record alone. Only the JSON, which is the archived file itself,
can be verified.
"""

from tailrace.files.billing.formats import Download, ExportFormat, export, export_together
from tailrace.files.billing.ledger import Ledger, configured_ledger, read_ledger

__all__ = [
    "Download",
    "ExportFormat",
    "Ledger",
    "configured_ledger",
    "export",
    "export_together",
    "read_ledger",
]
