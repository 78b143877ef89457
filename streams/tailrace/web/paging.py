"""Lists, a page at a time."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Generic, TypeVar

from fastapi import Depends, Query
from pydantic import BaseModel, Field

T = TypeVar("T")
Offset = Annotated[int, Query(ge=0, le=10**9)]


class Page(BaseModel, Generic[T]):
    items: list[T]
    total: int = Field(description="How many there are on all pages together.")
    limit: int
    offset: int
    next_offset: int | None = Field(description="Of the next page; null on the last.")


@dataclass(frozen=True)
class Window:
    limit: Annotated[int, Query(ge=1, le=1000)] = 100
    offset: Offset = 0

    @property
    def end(self) -> int:
        return self.offset + self.limit

    def of(self, items: Sequence[T], total: int | None = None) -> Page[T]:
        """`items` begin with the list's first. Give `total` if they stop short of its last."""
        total = len(items) if total is None else total
        return Page(
            items=list(items[self.offset : self.end]),
            total=total,
            limit=self.limit,
            offset=self.offset,
            next_offset=self.end if self.end < total else None,
        )


Paging = Annotated[Window, Depends()]
