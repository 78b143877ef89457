"""Tokens, sessions and streams over their lives, and a server that must not fall open."""

import re
from contextlib import ExitStack

import pytest

from tailrace.web.access.roles import Role
from tailrace.web.access.tokens import new_token
from tests.command_line import tailrace
from tests.deployment import eventually
from tests.web import world
from tests.web.site import Site
from tests.web.world import DECEMBER


def tokens(deployment, *arguments):
    where = "--kafka", deployment.settings.kafka_servers, "--prefix", deployment.settings.prefix
    return tailrace("tokens", *arguments, *where)


def stream(site, token):
    return site.http.stream("GET", "/api/v1/updates", headers={"Authorization": f"Bearer {token}"})


def sign_in(site, token, wanted="/", origin=None):
    headers = {"Origin": origin or site.url}
    return site.request(
        "POST", "/sign-in", None, headers, params={"next": wanted}, data={"token": token}
    )


def test_a_server_that_had_a_token_stays_shut(deployment):
    site = Site(deployment).ready()
    assert site.json("/operations")["feed"]["state"] == "stopped"
    secret = tokens(deployment, "create", "ana", "--role", "admin").out.strip()
    eventually(lambda: site.get("/me").status_code == 401)
    assert site.json("/me", secret) == {"name": "ana", "role": "admin", "accounts": None}
    assert secret.split("_", 2)[2] not in str(deployment.messages("control"))

    assert tokens(deployment, "revoke", "ana").code == 0
    eventually(lambda: site.get("/me", secret).status_code == 401)
    [listed] = tokens(deployment, "list", "--format", "json").json["items"]
    assert listed["state"] == "revoked"
    assert site.server.stop() == 0

    # No worker ran, so Redis is as empty as after a loss.
    assert not list(deployment.store.redis.scan_iter(deployment.store.key("*")))
    again = Site(deployment).ready()
    assert [again.get("/me", token).status_code for token in (None, secret)] == [401, 401]


def test_without_tokens_only_loopback_is_bound(deployment):
    # An address for documentation, which no machine has: nothing is bound even if the check fails.
    server = deployment.start("serve", "--host", "192.0.2.1")
    assert server.popen.wait(timeout=60) == 2
    assert "tailrace tokens create" in server.log.read_text()


def test_an_expired_token_is_refused(guarded):
    token, secret = new_token("late", Role.ADMIN, days=-1)
    guarded.deployment.publish([token.record()])
    guarded.issue("viewer")  # Once this one works, the one before it has been read.
    assert guarded.get("/me", secret).status_code == 401


def test_a_session_needs_its_csrf_token_and_ends_on_signing_out(guarded):
    assert sign_in(guarded, "trc_wrong").status_code == 401
    assert sign_in(guarded, guarded.admin, origin="http://other.example").status_code == 403
    set_cookie = sign_in(guarded, guarded.admin).headers["set-cookie"]
    assert "HttpOnly" in set_cookie
    assert guarded.admin not in set_cookie
    cookie = {"Cookie": set_cookie.partition(";")[0]}
    home = guarded.request("GET", "/", headers=cookie).text
    csrf = {"X-CSRF-Token": re.search(r'name="csrf" content="(\w+)"', home)[1]}

    for wrong in ({}, {"X-CSRF-Token": "0" * 64}, csrf | {"Origin": "http://other.example"}):
        assert guarded.post("/events", json=[], headers=cookie | wrong).status_code == 403
    assert guarded.post("/events", json=[], headers=cookie | csrf).status_code == 202
    guarded.request("POST", "/sign-out", headers=cookie | csrf)
    assert guarded.get("/me", headers=cookie).status_code == 401


@pytest.mark.parametrize("wanted", ["//other.example", "/\\other.example", "/\t/x", "http://x"])
def test_signing_in_leads_to_no_other_site(guarded, wanted):
    assert sign_in(guarded, guarded.admin, wanted).headers["location"] == "/"


def test_a_stream_tells_only_of_its_accounts_and_ends_with_its_token(guarded):
    token, heard = guarded.issue("viewer", "mine", name="streamer"), []
    with stream(guarded, token) as response:
        for meter in ("THEIRS", "MINE"):
            guarded.send(world.reading(meter, DECEMBER, 3, [101], revision=1), token=guarded.admin)
        for line in response.iter_lines():
            heard.append(line)
            if '"mine"' in line and not any('"mine"' in earlier for earlier in heard[:-1]):
                assert tokens(guarded.deployment, "revoke", "streamer").code == 0
    assert {"event: pulse", 'data: {"account":"mine","month":"2022-12"}'} <= set(heard)
    assert "theirs" not in "".join(heard)


def test_open_streams_are_limited_and_freed(guarded):
    token = guarded.issue("viewer")

    def status():
        with stream(guarded, token) as response:
            return response.status_code

    with ExitStack() as streams:
        opened = [streams.enter_context(stream(guarded, token)) for _ in range(2)]
        assert [*(response.status_code for response in opened), status()] == [200, 200, 429]
    eventually(lambda: status() == 200)
