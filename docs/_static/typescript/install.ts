/** The build only guesses where the site will be. A page that is being served knows. */
export function correctInstallAddress(): void {
  if (!location.protocol.startsWith("http")) return;
  const edition = new URL(document.documentElement.dataset.content_root ?? "", location.href);
  const folder = new URL("../python/", edition).href;
  for (const command of document.querySelectorAll(".install pre")) {
    command.textContent = command.textContent.replace(/https?:\/\/\S*\/python\//, () => folder);
  }
  for (const note of document.querySelectorAll(".install-note")) note.remove();
}
