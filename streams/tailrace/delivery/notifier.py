"""Mail, chat and pagers, through Apprise. It is slow to import, so only a route loads it."""

import logging
from functools import cache
from typing import Any

from tailrace.events.alert import Alert

_TYPES = {"info": "info", "warning": "warning", "critical": "failure"}


@cache
def _apprise() -> Any:
    import apprise

    # Their messages quote addresses and replies, and an address holds its token.
    for name in ("apprise", "urllib3"):
        logging.getLogger(name).setLevel(logging.CRITICAL + 1)
    return apprise


def understands(address: str) -> bool:
    return _apprise().Apprise.instantiate(address) is not None


def notify(address: str, title: str, body: str, alert: Alert, timeout_s: float) -> bool:
    apprise = _apprise()
    asset = apprise.AppriseAsset(app_id="Tailrace", app_desc="Tailrace", async_mode=False)
    service = apprise.Apprise.instantiate(address, asset=asset)
    service.socket_connect_timeout = service.socket_read_timeout = timeout_s
    sent = apprise.Apprise(service, asset=asset).notify(
        title=title,
        body=body,
        body_format=apprise.NotifyFormat.TEXT,
        notify_type=apprise.NotifyType(_TYPES[alert.severity] if alert.open else "success"),
    )
    return bool(sent)
