import random

from hypothesis import given, settings
from hypothesis import strategies as st

from tailrace import settle
from tailrace.events.series import Price, Reading
from tests.months import contract, eventful_days, reading


def rebatched(event, draw):
    """The same intervals, in two messages."""
    if not isinstance(event, Reading | Price) or len(event.values) < 2:
        return [event]
    cut = draw.randrange(1, len(event.values))
    head, tail = event.values[:cut], [None] * cut + event.values[cut:]
    return [event.model_copy(update={"values": values}) for values in (head, tail)]


@settings(max_examples=25)
@given(st.integers(0, 3), st.integers())
def test_any_order_repetition_and_batching_gives_the_same_statements(month_seed, order_seed):
    events, draw = eventful_days(month_seed), random.Random(order_seed)
    sent = [part for event in events for part in rebatched(event, draw)]
    sent += draw.choices(events, k=len(events) // 2)
    draw.shuffle(sent)
    statements = settle(events)
    assert settle(sent) == statements
    assert [s.state.persistent_deviation for s in statements] == [True] * 4


def test_at_equal_revision_the_later_record_wins_even_if_it_was_sent_before():
    first, second = reading("a", 0, [10]), reading("a", 0, [20])
    [statement] = settle([contract("a"), first, second, first])
    assert statement.state.peak_kw == 10_000
