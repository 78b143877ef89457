"""All that the routes share in one server."""

from collections.abc import Iterator
from contextlib import contextmanager
from threading import BoundedSemaphore

from tailrace.broker.publisher import Publisher
from tailrace.store import Store
from tailrace.store.alerts import Alerts
from tailrace.store.month_end import MonthEnd
from tailrace.web.access.gate import Gate
from tailrace.web.access.keyring import Keyring
from tailrace.web.problems import RefusalError
from tailrace.web.settings import WebSettings
from tailrace.web.updates import Updates
from tailrace.web.views.growth import Growths
from tailrace.web.views.portfolio import Portfolio

SLOW_JOBS_AT_ONCE = 8


class Backend:
    def __init__(
        self, settings: WebSettings, store: Store, publisher: Publisher, keyring: Keyring
    ) -> None:
        self.settings, self.store, self.publisher = settings, store, publisher
        self.gate = Gate(store, keyring, settings)
        self.alerts = Alerts(store)
        self.month_end = MonthEnd(store)
        self.portfolio = Portfolio(store)
        self.growths = Growths(store)
        self.updates = Updates(store, settings)
        self._slow_jobs = BoundedSemaphore(SLOW_JOBS_AT_ONCE)

    @contextmanager
    def slow_job(self) -> Iterator[None]:
        """Uploads and what-ifs must not take every thread from the scheduler's board."""
        if not self._slow_jobs.acquire(blocking=False):
            raise RefusalError(429, f"{SLOW_JOBS_AT_ONCE} uploads or what-ifs are under way")
        try:
            yield
        finally:
            self._slow_jobs.release()
