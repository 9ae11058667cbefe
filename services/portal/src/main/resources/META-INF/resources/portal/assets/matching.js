"use strict";

// The keys of the list of entries. Each presses a button that is there anyway, so the page works the same without them.
const entries = [...document.querySelectorAll(".entry")];
const PLACE = "entry at " + location.pathname + location.search;

function goTo(index, options) {
  entries[Math.max(0, Math.min(index, entries.length - 1))].focus(options);
}

function pressKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target.closest("input, select, textarea") || document.querySelector(".dialog:popover-open")) {
    return;
  }
  const key = event.key.toUpperCase();
  const entry = event.target.closest(".entry");
  if (key === "J" || key === "K") {
    goTo(entries.indexOf(entry) + (key === "J" ? 1 : -1));
  } else if (/^[A-Z]$/.test(key) && !event.repeat) {
    // A key that is held down would otherwise accept one entry after another.
    const button = entry?.querySelector(`[data-key=${key}] :is(button, a)`);
    if (button) {
      event.preventDefault();
      button.click();
    }
  }
}

if (document.querySelector(".keys")) {
  document.querySelector(".keys").hidden = false;
  document.addEventListener("keydown", pressKey);
  // An entry that is dealt with leaves the list, and the next one takes its place.
  document.addEventListener("submit", ({ target }) => sessionStorage.setItem(PLACE, entries.indexOf(target.closest(".entry"))), true);
  const place = Number(sessionStorage.getItem(PLACE));
  sessionStorage.removeItem(PLACE);
  goTo(place, { preventScroll: place <= 0 });
  // A dialog that only asks is answered with Enter.
  document.addEventListener("toggle", ({ target, newState }) => {
    if (newState === "open" && target.matches(".entry .dialog") && !target.querySelector("input:not([type=hidden])")) {
      target.querySelector("form button").focus();
    }
  }, true);
}

// What is left of a transfer while it is shared out. The server reads the amounts again, and has the last word.
const share = document.getElementById("share");

function showRemainder() {
  const digits = Number(share.dataset.digits);
  const parts = [...share.querySelectorAll(".part")].map((field) => Math.round(Number(field.value.replace(/\s/g, "").replace(",", ".")) * 10 ** digits));
  const left = parts.reduce((rest, part) => rest - part, Number(share.dataset.total));
  const money = new Intl.NumberFormat(document.documentElement.lang, { style: "currency", currency: share.dataset.currency, minimumFractionDigits: digits });
  const label = share.querySelector("[data-left]");
  label.textContent = left < 0 ? label.dataset.over : label.dataset.left;
  label.parentElement.classList.toggle("bad", left < 0);
  document.getElementById("remainder").value = Number.isNaN(left) ? "–" : money.format(Math.abs(left) / 10 ** digits);
}

share?.addEventListener("input", showRemainder);
