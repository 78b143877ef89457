"""A message that the intake could not take."""

from datetime import datetime

from pydantic import Field

from tailrace.events.base import Message

RESENT_TABLE = "resent_letters"  # In the `control` topic, by id.


class DeadLetter(Message):
    """The rejected bytes, where they stood and why they were refused."""

    id: str = Field(description="Topic, partition and offset: the same on every redelivery.")
    topic: str
    partition: int
    offset: int
    reason: str
    at: datetime = Field(description="The rejected message's own Kafka timestamp.")
    key_base64: str | None
    value_base64: str
    size: int = Field(description="The length of the whole value, in bytes.")
    truncated: bool = Field(description="The value was too long to copy; read it at its offset.")
