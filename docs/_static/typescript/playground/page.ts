// The elements and the sentences of playground.md.

function element<T extends HTMLElement>(id: string, kind: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`The page has no ${kind.name} #${id}.`);
  return found;
}

export const example = element("example", HTMLSelectElement);
export const code = element("code", HTMLTextAreaElement);
export const run = element("run", HTMLButtonElement);
export const stop = element("stop", HTMLButtonElement);
export const reset = element("reset", HTMLButtonElement);
export const progress = element("progress", HTMLProgressElement);
export const status = element("status", HTMLElement);
export const output = element("output", HTMLElement);

const root = element("playground", HTMLElement);

/** A sentence in the page's language. */
export const phrase = (name: string): string => root.dataset[name] ?? name;
