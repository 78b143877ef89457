import json

import pytest

from tailrace.errors import BadInputError
from tailrace.events.codec import decode_event, encode_event
from tests.events.bad_messages import BAD_MESSAGES, GOOD


@pytest.mark.parametrize("name", BAD_MESSAGES)
def test_a_bad_message_is_refused_with_its_reason(name):
    _, raw, words = BAD_MESSAGES[name]
    with pytest.raises(BadInputError) as refusal:
        decode_event(raw)
    assert words in str(refusal.value)
    assert len(str(refusal.value)) < 1000


@pytest.mark.parametrize("topic", GOOD)
def test_a_good_message_is_written_as_it_was_read(topic):
    assert json.loads(encode_event(decode_event(json.dumps(GOOD[topic]).encode()))) == GOOD[topic]
