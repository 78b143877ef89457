import pytest

from tests.soak.faults import FAULTS
from tests.soak.harness import Soak


@pytest.fixture(scope="module")
def soak(apache_kafka, tmp_path_factory):
    """On servers of its own, since it kills them."""
    with Soak(0, tmp_path_factory.mktemp("soak")) as running:
        yield running


@pytest.mark.parametrize("fault", FAULTS)
def test_the_stream_agrees_with_settle_after(soak, fault):
    soak.inflict(fault)
    soak.check()


def test_the_snapshots_bill_what_settle_says(soak):
    compared = soak.finish()
    assert compared["snapshots"] >= 4
