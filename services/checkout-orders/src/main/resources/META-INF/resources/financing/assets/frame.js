// Tells the shop's page how tall the frame must be, so that it needs no scroll bar of its own.
new ResizeObserver(() => {
  parent.postMessage({ girolaneHeight: Math.ceil(document.body.getBoundingClientRect().height) }, "*");
}).observe(document.body);

// Leaves the frame for the shop's confirmation once the lease is signed. Any other answer is shown in the frame, by sending the form
// again: signing twice changes nothing. A browser lets only the page that was clicked on move the whole window.
document.querySelector("form[data-confirmation]")?.addEventListener("submit", async (event) => {
  const form = /** @type {HTMLFormElement} */ (event.target);
  event.preventDefault();
  try {
    const answer = await fetch(form.action, { method: "POST", body: new URLSearchParams(new FormData(form)), redirect: "manual" });
    if (answer.type === "opaqueredirect") top.location.href = form.dataset.confirmation;
    else form.submit();
  } catch {
    form.submit();
  }
});
