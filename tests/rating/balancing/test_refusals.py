import pytest

from tailrace.errors import BadInputError
from tailrace.events.codec import parse_event

NODE = {"fmm": "F", "rtd": "R"}
PHASE = {"nameplate_mw": 50, "first_unit": "2022-03-01"}


@pytest.mark.parametrize(
    ("services", "words"),
    [
        ({"eim": {"lap": "L"}, "imbalance": {"index": "I"}}, "takes the place of `imbalance`"),
        ({"eim": {}}, "name the prices"),
        ({"eim": {"lap": "L", "node": NODE}}, "remove one"),
        ({"eim": {"lap": "L", "participating": True}}, "only a generator"),
        ({"eim": {"interchange": {"X": NODE}, "intrachange": {"X": NODE}}}, "cannot be both"),
        ({"verbs": {"election": "30/60", "opt_out": True}}, "only uncommitted"),
        ({"verbs": {"phases": [PHASE, PHASE]}}, "a `meter` of its own"),
        ({"verbs": {"phases": [PHASE | {"completed": "2022-02-01"}]}}, "comes before"),
        ({"balancing_pilot": {"dec_kw": 1}}, "also name"),
    ],
)
def test_terms_that_contradict_each_other_are_refused(services, words):
    with pytest.raises(BadInputError, match=words):
        parse_event({"type": "contract", "account": "a", "role": "load", "services": services})


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"charge": "tax"}, "give `account`"),
        ({"charge": "under_scheduling"}, "one clock hour"),
        ({"charge": "scheduling_proceeds"}, "negative amount"),
        ({"charge": "scheduling_proceeds", "usd": -1}, "one Pacific day"),
        ({"stop": "2022-07-01T00:05:00-07:00"}, "within one Pacific month"),
        ({"stop": "2022-06-30T23:59:00-07:00"}, "5-minute grid"),
        ({"total_mwh": 0}, "total_mwh"),
    ],
)
def test_an_allocation_that_cannot_be_shared_is_refused(fields, words):
    usual = {"type": "notice", "id": "n", "kind": "eim_allocation", "charge": "rounding", "usd": 1}
    span = {"start": "2022-06-01T00:00:00-07:00", "stop": "2022-07-01T00:00:00-07:00"}
    with pytest.raises(BadInputError, match=words):
        parse_event(usual | span | fields)
