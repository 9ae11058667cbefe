// Keeps BankID's QR code fresh, and moves on when the payer has signed.
"use strict";

const REFRESH_MILLISECONDS = 1000;

/** @param {HTMLImageElement} image */
function animate(image) {
  let leaving = false;
  addEventListener("beforeunload", () => (leaving = true));
  addEventListener("pageshow", () => (leaving = false));
  setInterval(async () => {
    if (leaving) return;
    image.src = `${image.dataset.path}/qr.png?at=${Date.now()}`;
    const response = await fetch(`${image.dataset.path}/state`).catch(() => null);
    if (response?.ok && (await response.json()).ended && !leaving) location.assign(image.dataset.path ?? "");
  }, REFRESH_MILLISECONDS);
}

document.querySelectorAll("img#qr").forEach(animate);
