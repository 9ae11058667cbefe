"use strict";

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
    button.textContent = navigator.clipboard ? "Copied" : "Selected";
  }
});

document.addEventListener("toggle", (event) => {
  if (event.newState === "open" && event.target.matches(".dialog")) {
    event.target.querySelector("input:not([type=hidden]), select, textarea")?.focus();
  }
}, true);

// The gateway's own refusals are JSON.
document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (detail.xhr.getResponseHeader("Content-Type")?.includes("json")) {
    detail.shouldSwap = false;
    say(detail.target, JSON.parse(detail.xhr.responseText).detail);
  }
});

document.addEventListener("htmx:sendError", ({ detail }) =>
  say(detail.target, "The portal did not answer. Try again: the same form never acts twice."));

// A bar with no value moves by itself, which is right while the file is being read.
document.addEventListener("htmx:beforeSend", ({ detail }) => {
  const bar = detail.elt.querySelector("progress.upload");
  if (bar) {
    detail.xhr.upload.addEventListener("progress", ({ loaded, total }) =>
      loaded < total ? (bar.value = loaded / total) : bar.removeAttribute("value"));
  }
});
