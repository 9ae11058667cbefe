// Tells the shop's page how tall the frame must be, so that it needs no scroll bar of its own.
new ResizeObserver(() => {
  parent.postMessage({ girolaneHeight: Math.ceil(document.body.getBoundingClientRect().height) }, "*");
}).observe(document.body);
