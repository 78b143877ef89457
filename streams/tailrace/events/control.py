"""The `control` topic: what must outlast Redis and is not a reading, tag, notice or contract."""

from typing import Annotated, Literal

from pydantic import Field, JsonValue

from tailrace.events.base import Message, Name


class BookEvent(Message):
    """A user's rate book, as written. The later record of a name wins."""

    type: Literal["book"] = "book"
    name: Name
    document: dict[str, JsonValue] | None = Field(description="Null removes the book.")


class ControlRecord(Message):
    """One row of a small durable table, such as token hashes or the audit log."""

    type: Literal["control"] = "control"
    table: Annotated[str, Field(pattern=r"^[a-z_]{1,40}$")]
    key: Annotated[str, Field(min_length=1, max_length=500)]
    value: dict[str, JsonValue] | None = Field(description="Null removes the row.")
