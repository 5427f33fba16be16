const collator = new Intl.Collator("en", { numeric: true, sensitivity: "base" });

function sortRows(body, column, direction) {
  const keyed = Array.from(body.rows, (row) => {
    const cell = row.cells[column];
    const isBlank = cell.classList.contains("n") || !cell.textContent;
    const key = "value" in cell.dataset ? Number(cell.dataset.value) : isBlank ? null : cell.textContent;
    return { row, key };
  });
  keyed.sort((a, b) => {
    // Missing values go last in both directions.
    if (a.key === null || b.key === null) return (a.key === null) - (b.key === null);
    const areNumbers = typeof a.key === "number" && typeof b.key === "number";
    return direction * (areNumbers ? a.key - b.key : collator.compare(a.key, b.key));
  });
  body.replaceChildren();
  for (const { row } of keyed) body.append(row);
}

function filterRows(body, text) {
  const words = text.toLowerCase().split(/\s+/);
  let shown = 0;
  for (const row of body.rows) {
    const content = Array.from(row.cells, (cell) => cell.textContent.toLowerCase()).join(" ");
    row.hidden = !words.every((word) => content.includes(word));
    shown += !row.hidden;
  }
  return shown;
}

for (const block of document.querySelectorAll(".sortable")) {
  const body = block.querySelector("tbody");
  const headings = block.querySelectorAll("th");
  headings.forEach((heading, column) => {
    const button = document.createElement("button");
    button.textContent = heading.textContent;
    heading.replaceChildren(button);
    heading.addEventListener("click", () => {
      const wasAscending = heading.getAttribute("aria-sort") === "ascending";
      headings.forEach((other) => other.removeAttribute("aria-sort"));
      heading.setAttribute("aria-sort", wasAscending ? "descending" : "ascending");
      sortRows(body, column, wasAscending ? -1 : 1);
    });
  });
  const count = block.querySelector("output");
  const total = body.rows.length + (body.rows.length === 1 ? " row" : " rows");
  count.value = total;
  block.querySelector(".controls").hidden = false;
  block.querySelector("input").addEventListener("input", (event) => {
    count.value = filterRows(body, event.target.value) + " of " + total;
  });
}
