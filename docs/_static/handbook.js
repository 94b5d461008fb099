// Sphinx's Polish catalogue leaves the count of search results empty.
if (document.documentElement.lang === "pl") {
  Documentation.ngettext = () => "Liczba znalezionych stron: ${resultCount}.";
}

// What scrolls sideways must be reachable by keyboard, and that depends on the screen's width.
window.addEventListener("load", () => {
  for (const element of document.querySelectorAll(".bd-article :is(p, pre, .pst-scrollable-table-container)")) {
    if (element.scrollWidth > element.clientWidth) element.tabIndex = 0;
  }
});

// MyST-NB names its folded cells in English, over their visible, translated caption.
for (const summary of document.querySelectorAll("details.hide > summary")) summary.removeAttribute("aria-label");

// The excerpts under search results quote the prose alone, without TeX, code or the page's tools.
if (typeof Search !== "undefined") {
  const textOf = Search.htmlToText;
  Search.htmlToText = (html, anchor) => {
    const page = new DOMParser().parseFromString(html, "text/html");
    const noise = "#jb-print-docs-body, .bd-header-article, .cell_input, details.hide, div.math, .katex-mathml";
    for (const element of page.querySelectorAll(noise)) element.remove();
    return textOf(page.documentElement.outerHTML, anchor);
  };
}
