// Making tables and formulas fit the screen, where the styles alone have not.
// Each step measures everything before it changes anything, so the page is laid out only a few times.

/** Smaller than this, a formula is better scrolled than squinted at. */
const SMALLEST_SCALE = 0.75;

const overflows = (element: Element) => element.scrollWidth > element.clientWidth + 1;

/** The width of the nearest block around an element, less its padding. */
function roomFor(element: Element): number {
  const block = element.closest("div, p, li, dd, dt, td, th") ?? document.body;
  const { paddingLeft, paddingRight } = getComputedStyle(block);
  return block.clientWidth - Number.parseFloat(paddingLeft) - Number.parseFloat(paddingRight);
}

/** Turn each row into a card, in which every cell carries its column's heading. */
function stack(table: HTMLTableElement): void {
  table.classList.add("stacked");
  if (table.querySelector(".column-name")) return;
  const headings = table.tHead?.rows[0]?.cells;
  for (const cell of table.querySelectorAll<HTMLTableCellElement>("tbody td")) {
    const name = document.createElement("div");
    name.className = "column-name";
    name.append(...(headings?.[cell.cellIndex]?.cloneNode(true).childNodes ?? []));
    cell.prepend(name);
  }
}

/** The factor by which a formula has to shrink; 1 or more if it fits. */
function scaleOf(formula: HTMLElement): number {
  if (formula.tagName === "DIV") {
    return overflows(formula) ? (formula.clientWidth - 4) / formula.scrollWidth : 1;
  }
  const { width } = formula.getBoundingClientRect();
  return width > roomFor(formula) + 1 ? (roomFor(formula) - 2) / width : 1;
}

function fit(article: HTMLElement): void {
  const all = <T extends HTMLElement>(selector: string) => [
    ...article.querySelectorAll<T>(selector),
  ];
  for (const table of all(".stacked")) table.classList.remove("stacked");
  for (const formula of all(".math:is(.wrapped, [style])")) {
    formula.classList.remove("wrapped");
    formula.removeAttribute("style");
  }

  all<HTMLTableElement>(".pst-scrollable-table-container > table")
    .filter((table) => table.parentElement && overflows(table.parentElement))
    .forEach(stack);

  for (const formula of all(".math.has-narrow").filter((formula) => scaleOf(formula) < 1)) {
    formula.classList.add("wrapped");
  }

  const scales = all(".math").map((formula) => [formula, scaleOf(formula)] as const);
  for (const [formula, scale] of scales.filter(([, scale]) => scale < 1)) {
    formula.style.setProperty("--scale", String(Math.max(scale, SMALLEST_SCALE)));
  }

  // What still scrolls must be reachable by keyboard.
  for (const element of all("p, pre, div.math, .pst-scrollable-table-container").filter(
    overflows,
  )) {
    element.tabIndex = 0;
  }
}

/** Fit the article now, and whenever its width, its fonts or its open parts change. */
export function keepFitted(): void {
  const article = document.querySelector<HTMLElement>(".bd-article");
  if (!article) return;
  const refit = () => fit(article);
  let width = article.clientWidth;
  addEventListener("resize", () => {
    if (article.clientWidth === width) return;
    width = article.clientWidth;
    refit();
  });
  document.fonts.addEventListener("loadingdone", refit);
  article.addEventListener("toggle", refit, { capture: true });
  addEventListener("load", refit);
  refit();
}
