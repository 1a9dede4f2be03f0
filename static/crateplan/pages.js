// When htmx replaces a page's content, the sections that were unfolded stay so.
let unfolded = new Map();

document.addEventListener("htmx:beforeSwap", () => {
  unfolded = new Map([...document.querySelectorAll("details[id]")].map((each) => [each.id, each.open]));
});

document.addEventListener("htmx:afterSwap", () => {
  for (const [id, open] of unfolded) document.getElementById(id)?.toggleAttribute("open", open);
});

// A tap that did not arrive must not look as if it had.
for (const failure of ["htmx:sendError", "htmx:responseError"]) {
  document.addEventListener(failure, () => document.getElementById("unreachable").removeAttribute("hidden"));
}
document.addEventListener("htmx:afterRequest", (event) => {
  if (event.detail.successful) document.getElementById("unreachable").hidden = true;
});

document.addEventListener("click", (event) => {
  for (const menu of document.querySelectorAll(".menu[open]")) menu.open = menu.contains(event.target);
  if (event.target.closest("[data-print]")) print();
  const notice = event.target.closest(".notices .alert");
  if (notice && !String(getSelection())) notice.hidden = true;
});
