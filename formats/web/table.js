// Sorts the results by a column. The program has ranked each cell exactly, in `data-rank`.
"use strict";
const table = document.getElementById("results");
const headings = [...table.tHead.rows[0].cells];
headings.forEach((heading, column) => {
  heading.querySelector("button").onclick = () => {
    const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of headings) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const rank = (row) => Number(row.cells[column].dataset.rank);
    const rows = [...table.tBodies[0].rows].sort((a, b) => sign * (rank(a) - rank(b)));
    for (const row of rows) table.tBodies[0].appendChild(row);
  };
});
