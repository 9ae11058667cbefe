// Moves on when the payer has signed in an app, and keeps BankID's QR code fresh until then.
"use strict";

const QR_CODE_MILLISECONDS = 1000;
const APP_MILLISECONDS = 3000;

/**
 * @param {HTMLElement} element has the journey's path
 * @param {number} milliseconds
 */
function watch(element, milliseconds) {
  const offline = /** @type {HTMLElement} */ (document.getElementById("offline"));
  let unreachable = false;
  let leaving = false;
  // A form that cannot arrive would only swap this page for the browser's error.
  addEventListener("submit", (event) => {
    if (unreachable) event.preventDefault();
  });
  addEventListener("beforeunload", () => (leaving = true));
  addEventListener("pageshow", () => (leaving = false));
  setInterval(async () => {
    if (leaving) return;
    const response = await fetch(`${element.dataset.path}/state`).catch(() => null);
    if (leaving) return;
    unreachable = !response;
    offline.hidden = response !== null && response.status < 500;
    if (element instanceof HTMLImageElement) {
      // A code that is not renewed no longer works.
      element.style.visibility = offline.hidden ? "" : "hidden";
      if (offline.hidden) element.src = `${element.dataset.path}/qr.png?at=${Date.now()}`;
    }
    if (response?.ok && (await response.json()).ended && !leaving) location.assign(element.dataset.path ?? "");
  }, milliseconds);
}

document.querySelectorAll("img#qr").forEach((image) => watch(image, QR_CODE_MILLISECONDS));
document.querySelectorAll("h1#in-app").forEach((heading) => watch(heading, APP_MILLISECONDS));
