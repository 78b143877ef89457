"""What every kind of notice has."""

from typing import Literal

from pydantic import Field

from tailrace.events.base import Instant, Message, Name, Revision, Spanned, Text


class Notice(Spanned, Message):
    """Something that BPA declares or posts. Each kind narrows `kind` and adds its own fields."""

    type: Literal["notice"] = "notice"
    id: Name
    kind: str
    revision: Revision = 0
    withdrawn: bool = False
    account: Name | None = Field(default=None, description="Left out, it concerns every account.")
    issued_at: Instant | None = None
    note: Text | None = None
