// Moves on when the payer has signed in an app, and keeps BankID's QR code fresh until then.
"use strict";

const QR_CODE_MILLISECONDS = 1000;
const APP_MILLISECONDS = 3000;

/**
 * @param {HTMLElement} element has the journey's path
 * @param {number} milliseconds
 */
function watch(element, milliseconds) {
  let leaving = false;
  addEventListener("beforeunload", () => (leaving = true));
  addEventListener("pageshow", () => (leaving = false));
  setInterval(async () => {
    if (leaving) return;
    if (element instanceof HTMLImageElement) element.src = `${element.dataset.path}/qr.png?at=${Date.now()}`;
    const response = await fetch(`${element.dataset.path}/state`).catch(() => null);
    if (response?.ok && (await response.json()).ended && !leaving) location.assign(element.dataset.path ?? "");
  }, milliseconds);
}

document.querySelectorAll("img#qr").forEach((image) => watch(image, QR_CODE_MILLISECONDS));
document.querySelectorAll("h1#in-app").forEach((heading) => watch(heading, APP_MILLISECONDS));
