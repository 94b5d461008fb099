/** Give Polish to the third-party scripts that have none. */
export function translateScripts(): void {
  // biome-ignore lint/suspicious/noTemplateCurlyInString: Sphinx fills it in.
  Documentation.ngettext = () => "Liczba znalezionych stron: ${resultCount}.";

  const words = { copy: "Kopiuj", copy_success: "Skopiowano", copy_failure: "Nie skopiowano" };
  const titled = (icon: string, title: string) => icon.replace(/<title>[^<]*/, `<title>${title}`);
  messages.pl = words;
  locale = "pl";
  iconCopy = titled(iconCopy, words.copy);
  iconCheck = titled(iconCheck, words.copy_success);
}
