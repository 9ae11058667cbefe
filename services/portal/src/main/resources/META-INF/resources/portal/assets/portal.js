"use strict";

// The server's words in the user's language, and the zone in which it wrote the times unless the user chose that.
const page = document.body.dataset;

// On a phone a row becomes a card, in which each cell needs its column's heading.
function labelCells(root) {
  for (const table of root.querySelectorAll(".table table")) {
    const heads = [...table.tHead.rows[0].cells].map((head) => (head.querySelector(".hidden") ? "" : head.textContent));
    for (const row of table.tBodies[0].rows) {
      [...row.cells].forEach((cell, column) => (cell.dataset.label = heads[column]));
    }
    table.classList.add("labelled");
  }
}

function say(target, text) {
  const note = Object.assign(document.createElement("p"), { className: "note bad", role: "alert", textContent: text });
  target.replaceChildren(note);
}

labelCells(document);
document.addEventListener("htmx:afterSwap", () => labelCells(document));

document.addEventListener("click", async (event) => {
  const button = event.target.closest("[data-copy]");
  if (button) {
    const code = button.previousElementSibling;
    getSelection().selectAllChildren(code);
    await navigator.clipboard?.writeText(code.textContent);
    button.textContent = navigator.clipboard ? page.copied : page.selected;
  }
});

document.addEventListener("toggle", (event) => {
  if (event.newState === "open" && event.target.matches(".dialog")) {
    event.target.querySelector("input:not([type=hidden]), select, textarea")?.focus();
  }
}, true);

// Nobody pressed anything for a part of the page that keeps itself up to date, so there is nothing to try again.
function sayUnanswered(target) {
  say(target, target.matches("[hx-trigger^=every]") ? page.offline : page.unanswered);
}

// The gateway's own refusals are JSON. While it is down, a proxy in front of it answers with a page that has no request id.
document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  const { xhr, target } = detail;
  if (xhr.getResponseHeader("Content-Type")?.includes("json") || (xhr.status >= 500 && !xhr.getResponseHeader("Request-Id"))) {
    detail.shouldSwap = false;
    if (xhr.status === 413) say(target, page.oversized);
    else sayUnanswered(target);
  }
});

document.addEventListener("htmx:sendError", ({ detail }) => sayUnanswered(detail.target));

// "Nothing has changed" swaps nothing, and would leave the note of an outage standing.
document.addEventListener("htmx:beforeOnLoad", ({ target, detail }) => {
  if (target.matches(".outcome[hx-trigger]") && detail.xhr.status === 204) {
    target.replaceChildren();
  }
});

// A page that watches its payment is not loaded again while that would lose a form's answer, or close a dialog.
document.addEventListener("htmx:beforeOnLoad", (event) => {
  if (event.target.matches(".outcome[hx-trigger]") && document.querySelector("form.htmx-request, form [role=alert], .dialog:popover-open")) {
    event.preventDefault();
  }
});

// Someone who had to sign in again comes back to the dialog that asked for it.
const wanted = document.getElementById(location.hash.slice(1));
if (wanted?.matches(".dialog")) {
  wanted.showPopover();
  history.replaceState(null, "", location.pathname + location.search);
}

// Only the browser knows its zone. A page that says something only once is not loaded again for it.
async function reportZone(zone) {
  const body = new URLSearchParams({ csrf: document.querySelector("[name=csrf]").value, time_zone: zone });
  const answer = await fetch("/portal/profile/browser-zone", { method: "POST", body });
  if (answer.status === 205 && !document.querySelector("#notice, [role=alert], :popover-open")) {
    location.reload();
  }
}

const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
if (page.zone && zone && zone !== page.zone) {
  reportZone(zone);
}

// A bar with no value moves by itself, which is right while the file is being read.
document.addEventListener("htmx:beforeSend", ({ detail }) => {
  const bar = detail.elt.querySelector("progress.upload");
  if (bar) {
    detail.xhr.upload.addEventListener("progress", ({ loaded, total }) =>
      loaded < total ? (bar.value = loaded / total) : bar.removeAttribute("value"));
  }
});
