"""How alerts are delivered. Each is a `TAILRACE_*` variable."""

from pathlib import Path

from pydantic import Field

from tailrace.settings import Environment


class DeliverySettings(Environment):
    routes: Path | None = Field(default=None, description="The routes file. Unset, nobody is told.")
    delivery_timeout_s: float = Field(default=10, ge=0.1, le=60)
    delivery_first_retry_s: float = Field(default=2, gt=0, le=3600)
    delivery_longest_retry_s: float = Field(default=300, gt=0, le=86_400)
    delivery_give_up_hours: float = Field(default=24, gt=0, le=720)

    def pause_s(self, failures: int) -> float:
        doubled = self.delivery_first_retry_s * float(2 ** min(failures - 1, 40))
        return min(doubled, self.delivery_longest_retry_s)
