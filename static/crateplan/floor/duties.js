// A day's or a time's heading fills its cells with the picker's own area, or clears them if all are filled.
const form = document.getElementById("duties");

form.addEventListener("click", (event) => {
  const heading = event.target.closest("[data-fill]")?.closest("th");
  if (!heading) return;
  const selects = [...form.querySelectorAll("select")].filter((select) =>
    heading.scope === "row"
      ? select.closest("tr") === heading.parentElement
      : select.closest("td").cellIndex === heading.cellIndex,
  );
  const isFull = selects.every((select) => select.value);
  for (const select of selects) select.value = isFull ? "" : select.value || form.dataset.area;
});
