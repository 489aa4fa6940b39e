// Sorts and filters the table of gearboxes. It reads the page, and holds none of its text.
const table = document.querySelector(".roster");
const filters = document.querySelector(".filters");
const [search, verdict, counter] = filters.children;
const verdicts = Array.from(verdict.options, option => option.value);
const collator = new Intl.Collator(undefined, { numeric: true, sensitivity: "base" });
const plain = text => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

const rows = Array.from(table.tBodies[0].rows, element => {
  const texts = Array.from(element.cells, cell => (cell.querySelector("summary") ?? cell).textContent);
  const name = element.querySelector("li").textContent;
  const judged = element.querySelector("td[class]");
  const keys = [...texts];
  keys[judged.cellIndex] = String(verdicts.indexOf(judged.textContent));
  return { element, keys, verdict: judged.textContent, text: plain([...texts, name].join(" ")) };
});

function filter() {
  const words = plain(search.value).split(/\s+/);
  let shown = 0;
  for (const row of rows) {
    const fits = [row.verdict, ""].includes(verdict.value) && words.every(word => row.text.includes(word));
    row.element.hidden = !fits;
    shown += fits;
  }
  counter.value = `${shown} of ${rows.length} gearboxes`;
}

function sort(header) {
  const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of header.parentElement.cells) other.removeAttribute("aria-sort");
  header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  rows.sort((a, b) => sign * collator.compare(a.keys[header.cellIndex], b.keys[header.cellIndex]));
  table.tBodies[0].replaceChildren(...rows.map(row => row.element));
}

for (const header of table.tHead.rows[0].cells) {
  const button = document.createElement("button");
  button.append(...header.childNodes);
  header.append(button);
  header.addEventListener("click", () => sort(header));
}
search.addEventListener("input", filter);
verdict.addEventListener("change", filter);
filters.hidden = false;
filter();
