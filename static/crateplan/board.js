// Dragging on a draft's board. The server judges every move; this only says what was dropped where.
let dragged = null;

function describe(element) {
  const cell = element.closest("td");
  const { order, area } = element.dataset;
  const fields = order ? { order, area } : { window: cell.dataset.window, truck: cell.dataset.truck };
  return { cell, fields };
}

// A pick goes to another window of its area; an order or a trip to another truck in its window.
function destination(event) {
  const cell = event.target.closest?.("#board td[data-window]");
  if (!dragged || !cell || cell === dragged.cell) return null;
  const { area, window, truck } = cell.dataset;
  if (dragged.fields.area) return area === dragged.fields.area ? { cell, to: window } : null;
  return truck && window === dragged.cell.dataset.window ? { cell, to: truck } : null;
}

function highlight(cell) {
  document.querySelector("#board .drop")?.classList.remove("drop");
  cell?.classList.add("drop");
}

document.addEventListener("dragstart", (event) => {
  const element = event.target.closest?.("#board[data-movable] :is(.chip, .trip)");
  dragged = element ? describe(element) : null;
});

document.addEventListener("dragover", (event) => {
  const target = destination(event);
  highlight(target?.cell);
  if (target) event.preventDefault();
});

document.addEventListener("dragend", () => {
  dragged = null;
  highlight(null);
});

document.addEventListener("drop", (event) => {
  const target = destination(event);
  if (!target) return;
  event.preventDefault();
  const form = document.getElementById("move");
  const values = { ...dragged.fields, to: target.to };
  for (const name of ["order", "area", "window", "truck", "to"]) form.elements[name].value = values[name] ?? "";
  form.requestSubmit();
});
