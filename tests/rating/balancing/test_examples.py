from pathlib import Path

import pytest

from tests.command_line import tailrace

EXAMPLES = Path(__file__).parents[3] / "examples"


@pytest.mark.parametrize(("folder", "month"), [("balancing", "2022-02"), ("eim", "2022-05")])
def test_each_account_of_an_example_has_a_complete_statement(folder, month):
    printed = tailrace("settle", EXAMPLES / folder, "--month", month, "--format", "json").json
    assert printed["statements"]
    for statement in printed["statements"]:
        assert statement["lines"]
        assert not statement["gaps"]
