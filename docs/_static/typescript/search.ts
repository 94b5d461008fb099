const NOISE = [
  "#jb-print-docs-body",
  ".bd-header-article",
  ".cell_input",
  "details.hide",
  "div.math",
  ".katex-mathml",
  ".narrow",
].join();
const ABOVE_ALL = 1000;

/** On the search page: put a task first when its number is asked for, and quote prose alone. */
export function tuneSearch(): void {
  if (typeof Search === "undefined") return;

  const words = splitQuery(new URLSearchParams(location.search).get("q") ?? "");
  Scorer.score = ([page, title, anchor, , score]) => {
    const isNamed = page.startsWith("tasks/") && words.some((w) => title.startsWith(`${w}. `));
    return isNamed && !anchor ? score + ABOVE_ALL : score;
  };

  const textOf = Search.htmlToText;
  Search.htmlToText = (html, anchor) => {
    const page = new DOMParser().parseFromString(html, "text/html");
    for (const element of page.querySelectorAll(NOISE)) element.remove();
    return textOf(page.documentElement.outerHTML, anchor);
  };
}
