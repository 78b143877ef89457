// Sends forms without leaving the page, with the session's CSRF token.
import { refresh } from "./refresh.js";

const csrf = document.querySelector("meta[name=csrf]").content;
const toast = document.getElementById("notice");
const turns = new WeakMap();

function complain(place, text) {
  const box = Object.assign(document.createElement("p"), { className: "panel problem", textContent: text });
  place.replaceChildren(box);
  if (place === toast) setTimeout(() => box.remove(), 8000);
}

async function save(response) {
  const href = URL.createObjectURL(await response.blob());
  const [, download] = response.headers.get("content-disposition").match(/filename="(.*)"/);
  Object.assign(document.createElement("a"), { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

async function answer(response, place, isLatest) {
  if (response.redirected || response.status === 401) return location.reload();
  if (response.headers.has("content-disposition")) return save(response);
  const text = await response.text();
  const type = response.headers.get("content-type") ?? "";
  if (!isLatest()) return;
  delete place.dataset.outdated;
  place.inert = false;
  if (type.startsWith("text/html")) {
    place.replaceChildren(...new DOMParser().parseFromString(text, "text/html").body.childNodes);
    if (place.getBoundingClientRect().top > innerHeight) place.scrollIntoView();
  } else if (!response.ok) {
    complain(place, type.includes("json") ? JSON.parse(text).detail : response.statusText);
  }
  refresh().catch(() => {});
}

function nextTurn(form) {
  const turn = Symbol();
  turns.set(form, turn);
  return () => turns.get(form) === turn;
}

document.addEventListener("submit", async (event) => {
  const { target: form, submitter } = event;
  if (form.matches("[data-native]")) return;
  event.preventDefault();
  if (submitter?.dataset.confirm && !confirm(submitter.dataset.confirm)) return;
  const place = document.getElementById(form.dataset.result) ?? toast;
  const request = { method: "POST", body: new FormData(form, submitter), headers: { "X-CSRF-Token": csrf } };
  const isLatest = nextTurn(form);
  form.ariaBusy = place.ariaBusy = "true";
  // An acknowledge button is about to go, and the keyboard's place would go with it.
  form.closest("article, li")?.querySelector("[data-row]")?.focus();
  try {
    await answer(await fetch(form.getAttribute("action"), request), place, isLatest);
  } catch {
    place.inert = false;
    complain(place, "No answer came. The server may be down, or the file too large or changed since it was chosen.");
  } finally {
    form.ariaBusy = place.ariaBusy = null;
  }
});

// What is published must be what was previewed, so an edit disables the preview until the next one.
document.addEventListener("input", ({ target }) => {
  if (!target.form?.matches("[data-eager]")) return;
  nextTurn(target.form);
  const place = document.getElementById(target.form.dataset.result);
  place.dataset.outdated = "";
  place.inert = true;
});

document.addEventListener("change", ({ target }) => {
  const { form } = target;
  if (!form?.matches("[data-eager]")) return;
  // An answer about one file, such as its time zone, must not hold unseen for the next.
  if (target.type === "file" && target.required) {
    for (const field of form.querySelectorAll("details:not([open]) [name]")) {
      if (field.type === "checkbox") field.checked = false;
      else field.value = "";
    }
  }
  if (form.checkValidity()) form.requestSubmit();
});

// An answer to one of a file's open questions.
document.addEventListener("click", ({ target }) => {
  if (!target.matches("button[data-option]")) return;
  const form = document.getElementById("upload");
  const field = form.elements[target.dataset.option];
  if (!field) return;
  if (!target.hasAttribute("value")) {
    field.closest("details")?.setAttribute("open", "");
    return field.focus();
  }
  if (field.type === "checkbox") field.checked = true;
  else field.value = field.type === "textarea" ? `${field.value}\n${target.value}`.trim() : target.value;
  form.requestSubmit();
});
