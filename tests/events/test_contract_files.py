from decimal import Decimal

import pytest

from tailrace import BadInputError, read_events

CONTRACT = """\
- account: river
  role: load
  meters: {012: 1.10, NO: -1}
  services:
    regulation:
    imbalance: {index: MIDC}
"""
BOOK = "book: MINE\nextends: BP-22\nfirst_month: 2026-10\nlast_month: 2027-09\n"


def read(tmp_path, text):
    (tmp_path / "file.yaml").write_text(text)
    return list(read_events([tmp_path]))


def test_names_stay_text_and_numbers_stay_exact(tmp_path):
    [contract] = read(tmp_path, CONTRACT)
    assert contract.meters == {"012": Decimal("1.1"), "NO": -1}
    assert contract.services.regulation is not None


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CONTRACT.replace("index", "indx"), r":6: services.imbalance.indx: .* mean 'index'\?"),
        (CONTRACT.replace("load", "generator"), ":1: a generator needs `resource`"),
        (CONTRACT.replace("1.10", "lots"), ":3: meters.012: .*'lots'"),
        (CONTRACT + "    regulation: {}\n", ":7: 'regulation' is given twice"),
        (CONTRACT + "\tfrom: 2024-01-01", ":7: not valid YAML"),
        ("[" * 40 + "]" * 40, ": nested deeper"),
        (CONTRACT.replace("1.10", "1,100"), ":3: .* without commas"),
        ("- &a [*a]", ":1: aliases expand"),
        (BOOK + "regulation:\n  mils_per_kwh: 1\n", r":6: .* mean 'mills_per_kwh'\?"),
        (BOOK.replace("BP-22", "BP-99"), ":2: extends: no book is named 'BP-99'"),
        (BOOK.replace("MINE", "BP-16"), ":1: BP-16 is built in"),
    ],
    ids=range(11),
)
def test_a_mistake_is_reported_with_file_line_and_fix(tmp_path, text, message):
    with pytest.raises(BadInputError, match=f"file.yaml{message}"):
        read(tmp_path, text)
