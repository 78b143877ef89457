// Listens to the server's events. Keeps the clock and the countdowns, and says when they are old.
import { paced, refresh } from "./refresh.js";

const SILENCE_MS = 5000;
const RECONNECT_MS = 3000;
const LABELS = { live: "Live", stale: "Feed stale", behind: "Behind", rebuilding: "Rebuilding", stopped: "No worker", lost: "Feed lost" };
const PACIFIC = new Intl.DateTimeFormat("en-US", {
  timeZone: "America/Los_Angeles", timeZoneName: "short", hourCycle: "h23",
  weekday: "short", month: "short", day: "numeric", hour: "2-digit", minute: "2-digit",
});
const pacific = (ms) => PACIFIC.format(ms).replace(",", "");

const { stream, follows, refreshS, now } = document.body.dataset;
const refreshSoon = paced(refresh, 700);
let source = null;
let pulse = { now: Date.parse(now), heard: Date.now() };
let tried = 0;
let resumed = Date.now();

function connect() {
  source?.close();
  tried = Date.now();
  source = new EventSource(stream);
  source.addEventListener("pulse", (event) => {
    const feed = JSON.parse(event.data);
    // A server without Redis knows only the real time, which may not be the one that counts.
    pulse = { now: feed.state === "lost" ? present() : Date.parse(feed.now), heard: Date.now() };
    say(feed.state, feed.message);
    tick();
  });
  for (const kind of new Set(["reset", "alert", ...follows.split(" ")])) {
    source.addEventListener(kind, (event) => {
      refreshSoon();
      document.dispatchEvent(new CustomEvent("changed", { detail: { kind, ...JSON.parse(event.data) } }));
    });
  }
  source.addEventListener("error", refreshSoon); // Finds out whether the session has ended.
}

function say(state, message) {
  const feed = document.getElementById("feed");
  const warning = document.getElementById("warning");
  Object.assign(feed, { textContent: LABELS[state], title: message }).dataset.state = state;
  warning.hidden = state === "live";
  if (warning.textContent !== message) warning.textContent = message;
}

// The server's clock, not this machine's, which may be wrong. Without a pulse it runs on from there.
function present() {
  const since = Date.now() - pulse.heard;
  return pulse.now + (since > 2000 ? since : 0);
}

function left(ms) {
  const minutes = Math.floor(ms / 60_000);
  if (ms <= 0) return "Passed";
  if (minutes < 60) return minutes ? `${minutes} min` : "< 1 min";
  return `${Math.floor(minutes / 60)} h ${String(minutes % 60).padStart(2, "0")} min`;
}

function tick() {
  document.getElementById("clock").textContent = pacific(present());
  for (const timer of document.querySelectorAll("[data-deadline]")) {
    timer.textContent = left(Date.parse(timer.dataset.deadline) - present());
  }
}

function watch() {
  if (!source) return;
  tick();
  const silent = Date.now() - Math.max(pulse.heard, resumed) > SILENCE_MS;
  if (silent) say("lost", `The live feed is lost. These figures are from ${pacific(pulse.now)}. Reconnecting.`);
  if ((silent || source.readyState === EventSource.CLOSED) && Date.now() - tried > RECONNECT_MS) connect();
}

// A browser allows six connections to a server, so hidden tabs give theirs up; the board never does.
function followVisibility() {
  if (document.hidden && location.pathname !== "/board") {
    source?.close();
    source = null;
  } else if (!source) {
    resumed = Date.now();
    connect();
  }
}

if (stream) {
  followVisibility();
  tick();
  setInterval(watch, 1000);
  setInterval(() => source && refreshSoon(), refreshS * 1000);
  document.addEventListener("visibilitychange", followVisibility);
  document.addEventListener("refreshed", tick);
}
