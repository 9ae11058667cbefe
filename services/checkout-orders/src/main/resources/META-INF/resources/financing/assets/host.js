// Runs in the shop's page: it gives the frame the height that it asks for, and shows the top of each new step.
(() => {
  const frame = document.querySelector("#leasecloud_leaseflow_container iframe");
  let sized = false;
  addEventListener("message", (event) => {
    if (event.source === frame.contentWindow && Number.isFinite(event.data?.girolaneHeight)) {
      frame.style.height = `${event.data.girolaneHeight}px`;
      sized = true;
    }
  });
  frame.addEventListener("load", () => {
    if (sized && frame.getBoundingClientRect().top < 0) frame.scrollIntoView();
  });
})();
