// Which text the editor shows: an example, a page's script, or the reader's draft of either.

import { download } from "./download";
import { Drafts } from "./drafts";
import { code, example, phrase } from "./page";

const PAGE = "page:";
/** Marks a draft from the other edition, which must not replace the one kept here. */
const CARRIED = "carried:";

const drafts = new Drafts(location.pathname);
const original = (name: string) => name.replace(CARRIED, "");
const optionOf = (name: string) => [...example.options].find((option) => option.value === name);

/** List a page's script, and the draft carried over for it or for an example. */
function offer(name: string): void {
  if (/^page:[\w-]+(\/[\w-]+)*$/.test(name) && !optionOf(name)) {
    example.add(new Option(name.slice(PAGE.length), name));
  }
  const option = optionOf(name);
  if (option && drafts.text(CARRIED + name) !== null && !optionOf(CARRIED + name)) {
    option.after(new Option(`${option.text} (${phrase("carried")})`, CARRIED + name));
  }
}

/** Take over a draft of the editor at another path, and say under which name it is now. */
function carry(path: string, name: string): string {
  const text = new Drafts(path).text(name);
  const own = original(name);
  if (text === null) return own;
  const target = (drafts.text(own) ?? text) === text ? own : CARRIED + own;
  drafts.keep(target, text);
  return target;
}

/** Make this page's address, and the link to the other edition, name what is open. */
function updateAddresses(): void {
  const name = original(example.value);
  const query = name.startsWith(PAGE) ? `?page=${name.slice(PAGE.length)}` : "";
  history.replaceState(null, "", location.pathname + query);
  for (const link of document.querySelectorAll<HTMLAnchorElement>(".page-tools a.language")) {
    const draft = new URLSearchParams({ draft: example.value, from: location.pathname });
    link.search = query ? `${query}&${draft}` : `?${draft}`;
  }
}

/** Select what the address asks for, or else what was open last. */
export function selectFirst(): void {
  const query = new URLSearchParams(location.search);
  const [page, draft, from] = ["page", "draft", "from"].map((key) => query.get(key));
  let wanted = drafts.last ?? "";
  if (from && draft) wanted = carry(from, draft);
  else if (page && original(wanted) !== PAGE + page) wanted = PAGE + page;
  for (const name of [...[...example.options].map((option) => option.value), original(wanted)]) {
    offer(name);
  }
  if (optionOf(wanted)) example.value = wanted;
}

/** Show the selected text; if `pristine`, without the reader's changes, which are forgotten. */
export async function open(pristine = false): Promise<void> {
  const name = example.value;
  drafts.last = name;
  updateAddresses();
  const draft = drafts.text(name);
  if (draft !== null && !pristine) {
    code.value = draft;
    return;
  }
  // Should the download fail, another example's text must not pass for this one's.
  if (!pristine) code.value = "";
  const own = original(name);
  const path = own.startsWith(PAGE) ? own.slice(PAGE.length) : `_static/playground/examples/${own}`;
  const text = await (await download(`./${path}.py`)).text();
  const isUntouched = name === example.value && drafts.text(name) === draft;
  if (!isUntouched) return;
  code.value = text;
  drafts.keep(name, null);
}

/** Keep what the editor holds. */
export function save(): void {
  drafts.keep(example.value, code.value);
}
