/**
 * The reader's text, kept for each example by itself, so that opening another loses nothing.
 * Readers have texts under these keys already: they must not change.
 */
export class Drafts {
  /** For a browser that refuses to store: the text then lasts until a reload. */
  private readonly unsaved = new Map<string, string>();

  /** Each edition has its own, told apart by the path of its editor. */
  constructor(private readonly path: string) {}

  get last(): string | null {
    return this.read("last");
  }

  set last(name: string) {
    this.write("last", name);
  }

  text(name: string): string | null {
    return this.read(`text:${name}`);
  }

  /** Keep a text; with null, forget it. */
  keep(name: string, text: string | null): void {
    this.write(`text:${name}`, text);
  }

  private read(key: string): string | null {
    try {
      return this.unsaved.get(key) ?? localStorage.getItem(`statika:${this.path}:${key}`);
    } catch {
      return null;
    }
  }

  private write(key: string, value: string | null): void {
    this.unsaved.delete(key);
    try {
      if (value === null) localStorage.removeItem(`statika:${this.path}:${key}`);
      else localStorage.setItem(`statika:${this.path}:${key}`, value);
    } catch {
      if (value !== null) this.unsaved.set(key, value);
    }
  }
}
