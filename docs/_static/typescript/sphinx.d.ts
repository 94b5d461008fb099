// The globals of Sphinx's scripts and of sphinx-copybutton, as far as the handbook uses them.

declare const Documentation: { ngettext: () => string };

type SearchResult = [page: string, title: string, anchor: string, about: unknown, score: number];
declare const Search: { htmlToText: (html: string, anchor?: string) => string } | undefined;
declare const Scorer: { score?: (result: SearchResult) => number };
declare const splitQuery: (query: string) => string[];

declare const messages: Record<string, Record<string, string>>;
declare let locale: string;
declare let iconCopy: string;
declare let iconCheck: string;
