"""The API of a loopback server without tokens, as a plain client uses it."""

import io
import json
from decimal import Decimal

import openpyxl
import pytest

from tailrace.web.paths import month_path
from tests.deployment import eventually
from tests.web import world
from tests.web.world import DECEMBER, NOVEMBER

RIVER = "/accounts/river/months/2022-11"


def refused(response, status):
    assert response.status_code == status, response.text
    assert response.headers["content-type"] == "application/problem+json"
    assert response.json()["status"] == status
    return response.json()["detail"]


def test_the_statement_is_the_stored_one(site):
    stored = site.deployment.statement("river", "2022-11")
    assert stored.complete
    assert site.json(RIVER) == stored.model_dump(mode="json")


@pytest.mark.parametrize("name", world.ODD_NAMES)
def test_any_name_reaches_its_own_account(site, name):
    assert site.json(month_path(name, NOVEMBER))["account"] == name
    assert site.json(month_path(name, NOVEMBER) + "/standing")["account"] == name


def test_a_slash_need_not_be_escaped(site):
    assert site.json("/accounts/a/b/months/2022-11")["account"] == "a/b"


@pytest.mark.parametrize(
    ("path", "status", "cause"),
    [
        ("/accounts/nobody/months/2022-11", 404, "nobody has no statement"),
        ("/accounts/nobody/months/2022-11/charts", 404, "no contract of nobody"),
        ("/accounts/river/months/2022-13", 422, "write it like 2024-01"),
        (f"{RIVER}/lines/nothing", 404, "its lines: imbalance"),
        (f"{RIVER}/snapshots/1", 404, "has not closed"),
        (f"{RIVER}/revisions?start=2022-11-01T07:00Z&stop=2022-11-09T07:00Z", 422, "a day apart"),
        ("/accounts?limit=1001", 422, "limit"),
        ("/nothing", 404, "Not Found"),
    ],
)
def test_errors_are_problem_details(site, path, status, cause):
    assert cause in refused(site.get(path), status)


def test_the_portfolio_is_paged_sorted_and_searched(site):
    whole = site.json("/accounts", month="2022-11", sort="total", order="desc")
    totals = [Decimal(row["total"]) for row in whole["items"] if row["total"]]
    assert totals == sorted(totals, reverse=True)
    assert Decimal(whole["totals"]["total"]) == sum(totals)
    second = site.json("/accounts", month="2022-11", sort="total", order="desc", limit=2, offset=2)
    assert (second["items"], second["next_offset"]) == (whole["items"][2:4], 4)

    [river] = site.json("/accounts", month="2022-11", search="RIV")["items"]
    assert river["penalties"] == "15000.00"  # 30 MW for 5 hours at the floor of $100.
    [running] = site.json("/accounts", search="running")["items"]
    assert (running["alerts"], running["gaps"], running["completeness"]) == (1, 0, 1.0)


def test_the_charts_hold_the_day_of_25_hours_and_the_run(site):
    charts = site.json(f"{RIVER}/charts")
    hours, periods = charts["hours"], charts["periods"]
    assert len(hours["starts"]) == 721
    assert hours["endings"][120:124] == ["HE01", "HE02", "HE02*", "HE03"]
    assert periods["deviation_mw"][120:124] == [0, 0, 5, 0]
    assert (periods["band1_mw"][122], periods["band2_mw"][122]) == (2, 10)
    assert (periods["hlh_account_mwh"][-1], periods["llh_account_mwh"][-1]) == (0, 2)
    assert charts["persistent"] == [[hours["starts"][225], hours["starts"][230]]]
    assert set(hours["prices"]["MIDC"]) == {40}


def test_a_correction_changes_growth_from_its_own_day_and_shows_its_revisions(site):
    path = "/accounts/backfilled/months/2022-11"
    before = site.json(f"{path}/growth")["days"]
    site.send(world.reading("BACKFILLED", NOVEMBER, 14 * 24 + 12, [108], revision=1))
    after = site.json(f"{path}/growth")["days"]
    assert after[:14] == before[:14]
    assert Decimal(after[14]["added"]) > Decimal(before[14]["added"]) + 264  # Band 2: 6 x $44.
    assert [day["penalties"] for day in after[8:10]] == ["0.00", "15000.00"]
    assert (len(after), after[-1]["total"]) == (30, site.json(path)["total"])

    [band2] = site.json(f"{path}/lines/imbalance.band2")["items"]
    assert [interval["amount"] for interval in band2["intervals"]] == ["132.00", "264.00"]
    span = {edge: band2["intervals"][1][edge] for edge in ("start", "stop")}
    behind = site.json(f"{path}/revisions", **span)
    assert [(r["mw"], r["counts"]) for r in behind["readings"]] == [("108", True), ("100", False)]
    assert [(p["usd_per_mwh"], p["counts"]) for p in behind["prices"]] == [("40", True)]
    assert [(t["tag"], t["mw"]) for t in behind["tags"]] == [("BACKFILLED-TAG", "100")]


def test_close_correct_and_close_again(site):
    path = "/accounts/closed/months/2022-11"
    assert site.json(f"{path}/snapshots")["items"] == []
    assert site.post(f"{path}/close", json={"dry_run": True}).json()["status"] == "ready"
    first = site.post(f"{path}/close").json()["snapshot"]
    assert site.post(f"{path}/close").json()["status"] == "unchanged"

    site.send(world.reading("CLOSED", NOVEMBER, 300, [108], revision=1))
    pending = site.json(f"{path}/standing")["pending"]["adjustment"]
    second = site.post(f"{path}/close").json()["snapshot"]
    assert site.json(f"{path}/snapshots")["items"] == [first, second]
    assert Decimal(pending) == Decimal(second["total"]) - Decimal(first["total"]) > 0

    download = site.get(f"{path}/snapshots/2/download", params={"format": "json"})
    assert download.headers["content-disposition"].endswith('"closed-2022-11-v2.json"')
    assert download.json()["snapshot"] == second
    assert "closed" in site.get("/months/2022-11/download").text


def test_a_month_that_runs_is_refused_with_its_blockers(site):
    response = site.post("/accounts/river/months/2022-12/close")
    assert "runs until" in refused(response, 409)
    assert {blocker["kind"] for blocker in response.json()["blockers"]} >= {"readings"}
    assert "no contract" in refused(site.post("/accounts/nobody/months/2022-11/close"), 404)


def test_one_bad_event_stops_the_whole_list(site):
    good = world.reading("REFUSED", DECEMBER, 0, [1])
    response = site.post("/events", json=[good, good | {"unit": "furlongs"}])
    assert "event 1: unit" in refused(response, 422)
    assert "JSON list" in refused(site.post("/events", json=good), 422)
    control = {"type": "control", "table": "tokens", "key": "k", "value": {}}
    assert "never" in refused(site.post("/events", json=[good, control]), 403)
    assert "REFUSED" not in {m["meter"] for m in site.deployment.messages("readings")}


def test_a_large_body_is_refused_with_or_without_a_length(site):
    assert "200,000" in refused(site.post("/events", content=b" " * 200_001), 413)
    assert "200,000" in refused(site.post("/events", content=iter([b" " * 70_000] * 3)), 413)


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "tailrace.example"},
        {"Host": "127.0.0.1.example"},
        {"Origin": "http://tailrace.example"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site"},
        {"X-Forwarded-For": "192.0.2.1"},
    ],
)
def test_without_tokens_only_this_machine_and_this_site_are_served(site, headers):
    refused(site.post("/events", json=[], headers=headers), 403)
    assert site.post("/events", json=[], headers={"Origin": site.url}).status_code == 202


def test_what_if_prices_a_dropped_service(site):
    asked = {"account": "river", "month": "2022-11", "changes": {"services": {"regulation": None}}}
    [regulation] = (line for line in site.json(RIVER)["lines"] if line["code"] == "regulation")
    assert site.post("/what-if", json=asked).json()["total"]["difference"] == (
        f"-{regulation['amount']}"
    )
    assert "BP-22" in {book["name"] for book in site.json("/books")["items"]}


def test_a_bill_reconciles_to_its_planted_error(site):
    rows = [
        f'"{line["description"]}",{Decimal(line["amount"]) + 50 * (line["code"] == "regulation")}'
        for line in site.json(RIVER)["lines"]
    ]
    files = {"bill": ("bill.csv", "\n".join(["Description,Amount", *rows]))}
    items = site.post(f"{RIVER}/reconcile", files=files).json()["items"]
    differing = [(i["codes"], i["difference"]) for i in items if i["status"] != "matched"]
    assert differing == [(["regulation"], "50.00")]
    evidence = site.post(f"{RIVER}/reconcile/evidence", files=files).content
    assert "Summary" in openpyxl.load_workbook(io.BytesIO(evidence)).sheetnames


def test_an_import_is_previewed_and_publishes_nothing_that_it_must_assume(site):
    files = {"file": ("load.csv", "Time,Load\n2022-12-05 01:00,7\n2022-12-05 02:00,8\n")}

    def sent(path, **options):
        given = json.dumps({"meter": "UPLOADED", "unit": "MW", "stamps": "start"} | options)
        return site.post(path, files=files, data={"options": given})

    summary = sent("/imports/preview").json()["summary"]
    assert {one["option"] for one in summary["assumptions"]} == {"time_zone"}
    assert sent("/imports").json()["problem"]["option"] == "time_zone"
    assert sent("/imports", time_zone="UTC").json()["accepted"] == 1
    uploaded = [m for m in site.deployment.messages("readings") if m["meter"] == "UPLOADED"]
    assert [message["values"] for message in uploaded] == [[7, 8]]


def test_operations_show_a_dead_letter_and_its_reason(site):
    site.deployment.publisher.send_bytes("prices", b"MIDC", b"garbled")
    [letter] = eventually(lambda: site.json("/dead-letters")["items"])
    assert "not a JSON object" in letter["reason"]
    operations = site.json("/operations")
    assert (operations["feed"]["state"], operations["dead_letters"]) == ("live", 1)


def test_probes_metrics_and_the_content_policy(site):
    assert [site.http.head(path).status_code for path in ("/healthz", "/readyz")] == [200, 200]
    site.json(RIVER)
    metrics = site.http.get("/metrics").text
    assert 'tailrace_web_requests_total{route="statement",status="200"}' in metrics
    assert "river" not in metrics
    policy = site.http.get("/").headers["content-security-policy"]
    assert "default-src 'none'" in policy
    assert "unsafe" not in policy
    assert "/api/v1/accounts/{account}/months/{month}/close" in site.json("/openapi.json")["paths"]
