// The half of Crawl that runs in the page. window.crawled is the page that was last described: this one, or one that was fetched.

function look() {
  // A page that watches its payment would load itself again under the crawl's hands.
  document.querySelectorAll("[hx-trigger^=every]").forEach((watcher) => watcher.remove());
  return describe(document, location.href, performance.getEntriesByType("navigation")[0].responseStatus);
}

async function peek(url) {
  const answer = await fetch(url);
  return describe(new DOMParser().parseFromString(await answer.text(), "text/html"), answer.url, answer.status);
}

function describe(page, address, status) {
  window.crawled = page;
  const path = (url) => url.pathname + url.search;
  return JSON.stringify({
    url: path(new URL(address)),
    status,
    links: [...page.links].map((link) => new URL(link.getAttribute("href"), address)).filter((url) => url.origin === location.origin).map(path),
    forms: [...page.forms].flatMap((form, index) => {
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

function filled(form, kind, values) {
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
  const invalid = form.querySelector(":is(input, select, textarea):invalid");
  if (invalid) {
    throw new Error(kind + " has no good value for " + invalid.name);
  }
  return form;
}

// Answers false if the window does not show the form. Where htmx would go next is noted, and is left to the crawl.
function press(action, kind, values) {
  const form = [...document.forms].find((one) => one.method === "post" && one.getAttribute("action") === action);
  if (!form) {
    return false;
  }
  window.sending = filled(form, kind, values);
  form.addEventListener("htmx:beforeOnLoad", (event) => {
    form.dataset.next = event.detail.xhr.getResponseHeader("HX-Redirect") ?? "";
    if (form.dataset.next) {
      event.preventDefault();
    }
  });
  form.closest("[popover]:not(nav)")?.showPopover();
  form.querySelector("button").click();
  return true;
}

function outcome() {
  const form = window.sending;
  if (!form) {
    return document.readyState === "complete" ? location.pathname : "";
  }
  const shown = form.matches(".htmx-request") ? null : form.querySelector(".outcome:not(:empty)");
  return form.dataset.next || (shown ? answered(shown) : "");
}

async function post(index, kind, values) {
  const form = filled(window.crawled.forms[index], kind, values);
  const body = form.hasAttribute("enctype") ? new FormData(form) : new URLSearchParams(new FormData(form));
  const answer = await fetch(form.getAttribute("action"), { method: "POST", body, headers: { "HX-Request": "true" } });
  return answer.headers.get("HX-Redirect") ?? answered(new DOMParser().parseFromString(await answer.text(), "text/html").body);
}

function answered(element) {
  return element.querySelector("[role=alert]") ? "refused: " + element.textContent.trim() : "answered";
}
