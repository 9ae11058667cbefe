// Narrows the list of banks as the payer types. Without this file the whole list shows.
"use strict";

(() => {
  // Few at first, so that the other ways to pay stay in sight.
  const SHOWN_AT_FIRST = 4;
  const MOST_SHOWN = 8;

  /** @param {string} text */
  const folded = (text) =>
    text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replaceAll("ß", "ss").replaceAll("ø", "o").replaceAll("ł", "l");

  const search = /** @type {HTMLInputElement} */ (document.getElementById("bank-search"));
  const note = /** @type {HTMLElement} */ (document.getElementById("bank-search-note"));
  const banks = [...document.querySelectorAll(".banks button")].map((button) => ({
    button: /** @type {HTMLButtonElement} */ (button),
    text: folded(`${button.textContent} ${button.getAttribute("value")}`),
  }));

  function narrow() {
    const words = folded(search.value).split(/\s+/);
    const found = banks.filter((bank) => words.every((word) => bank.text.includes(word)));
    const shown = new Set(found.slice(0, search.value ? MOST_SHOWN : SHOWN_AT_FIRST));
    banks.forEach((bank) => (bank.button.hidden = !shown.has(bank)));
    const more = found.length - shown.size;
    const phrase = found.length === 0 ? note.dataset.none : more > 0 ? note.dataset.more : "";
    note.textContent = (phrase ?? "").replace("#", String(more));
  }

  search.hidden = false;
  search.addEventListener("input", narrow);
  narrow();
})();
