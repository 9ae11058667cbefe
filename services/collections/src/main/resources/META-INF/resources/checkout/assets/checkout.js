// Conveniences only: the checkout pays without this file.
"use strict";

const POLL_MILLISECONDS = 1500;

/** @param {HTMLButtonElement} button */
function enableCopy(button) {
  const label = button.textContent;
  button.hidden = false;
  button.addEventListener("click", async () => {
    await navigator.clipboard.writeText(button.dataset.copy ?? "");
    button.textContent = button.dataset.copied ?? label;
    setTimeout(() => (button.textContent = label), 1500);
  });
}

/**
 * Moves on when the payment does, unless the payer is already on their way to a bank.
 * @param {HTMLElement} page
 */
function watch(page) {
  const offline = /** @type {HTMLElement} */ (document.getElementById("offline"));
  let unreachable = false;
  let leaving = false;
  // A form that cannot arrive would only swap this page, and its transfer details, for the browser's error.
  addEventListener("submit", (event) => {
    if (unreachable) event.preventDefault();
  });
  addEventListener("beforeunload", () => (leaving = true));
  addEventListener("pageshow", () => (leaving = false));
  setInterval(async () => {
    if (document.hidden || leaving) return;
    const response = await fetch(`${page.dataset.path}/state${location.search}`).catch(() => null);
    if (leaving) return;
    unreachable = !response;
    offline.hidden = response !== null && response.status < 500;
    if (!response?.ok) return;
    /** @type {{state: string}} */
    const answer = await response.json();
    if (answer.state !== page.dataset.state && !leaving) location.assign(`${page.dataset.path}/return`);
  }, POLL_MILLISECONDS);
}

if (navigator.clipboard) document.querySelectorAll("button[data-copy]").forEach(enableCopy);
document.querySelectorAll("main[data-state]").forEach(watch);
