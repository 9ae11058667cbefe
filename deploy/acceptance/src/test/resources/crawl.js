// The half of Crawl that runs in the page.

function look() {
  const own = (url) => url.origin === location.origin;
  return JSON.stringify({
    url: location.pathname + location.search,
    status: performance.getEntriesByType("navigation")[0].responseStatus,
    links: [...document.links].filter(own).map((link) => link.pathname + link.search),
    forms: [...document.forms].flatMap((form, index) => {
      const buttons = [...form.querySelectorAll("button")];
      const actions = buttons.map((button) => button.getAttribute("formaction") ?? form.getAttribute("action"));
      return [...new Set(form.matches(".find") ? ["/portal/search"] : actions)].map((action) => ({
        index,
        action,
        posts: form.getAttribute("method") === "post",
        ends: buttons.some((button) => button.matches(".danger")),
        fields: new URLSearchParams(new FormData(form)).toString(),
      }));
    }),
  });
}

function send(index, kind, values) {
  const form = document.forms[index];
  form.closest("[popover]:not(nav)")?.showPopover();
  for (const field of form.querySelectorAll("input:not([type=hidden]), select, textarea")) {
    const special = values[kind + " " + field.name];
    if (field.type === "file" && field.required) {
      const files = new DataTransfer();
      files.items.add(new File([special], "upload.txt"));
      field.files = files.files;
    } else if (special !== undefined || (field.required && !field.value)) {
      field.value = special ?? values[field.name] ?? "Crawl";
    }
  }
  window.sending = form;
  const invalid = form.querySelector(":is(input, select, textarea):invalid");
  if (invalid) {
    throw new Error(kind + " has no good value for " + invalid.name);
  }
  form.querySelector("button").click();
}

function outcome() {
  if (!window.sending) {
    return document.readyState === "complete" ? "moved" : "";
  }
  const shown = window.sending.matches(".htmx-request") ? null : window.sending.querySelector(".outcome:not(:empty)");
  return !shown ? "" : shown.querySelector("[role=alert]") ? "refused: " + shown.textContent.trim() : "answered";
}
