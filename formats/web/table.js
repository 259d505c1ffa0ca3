// Sorts a table by a column. The program has ranked each cell exactly, in `data-rank`. A cell
// without a rank, such as the ratio of a failed game, comes last in both directions.
"use strict";

// The tab keeps the order for a reload, or a return from a picture. A browser may forbid that.
function withStorage(use) {
  try {
    return use(sessionStorage);
  } catch {
    return null;
  }
}

for (const table of document.querySelectorAll("table.sortable")) {
  const headings = [...table.tHead.rows[0].cells];
  const rows = [...table.tBodies[0].rows];
  const key = `gauntlet sort ${location.pathname} ${table.id}`;
  let sorts = []; // a column and a sign each; earlier ones break the ties of later ones

  const sortBy = (column, sign) => {
    for (const other of headings) other.removeAttribute("aria-sort");
    headings[column].setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const rank = (row) => sign * Number(row.cells[column].dataset.rank ?? sign * rows.length);
    rows.sort((a, b) => rank(a) - rank(b));
    for (const row of rows) table.tBodies[0].appendChild(row);
    sorts = [...sorts.filter(([earlier]) => earlier !== column), [column, sign]];
    withStorage((storage) => storage.setItem(key, JSON.stringify(sorts)));
  };
  headings.forEach((heading, column) => {
    heading.querySelector("button").onclick = () =>
      sortBy(column, heading.getAttribute("aria-sort") === "ascending" ? -1 : 1);
  });
  for (const [column, sign] of withStorage((storage) => JSON.parse(storage.getItem(key))) ?? []) {
    if (headings[column]) sortBy(column, sign);
  }
}
