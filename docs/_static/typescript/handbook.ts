// What every page runs. A page reads without it.

import { keepFitted } from "./fit";
import { correctInstallAddress } from "./install";
import { translateScripts } from "./polish";
import { tuneSearch } from "./search";

keepFitted();
correctInstallAddress();
tuneSearch();
if (document.documentElement.lang === "pl") translateScripts();

// MyST-NB names its folded cells in English, over their visible, translated caption.
for (const summary of document.querySelectorAll("details.hide > summary")) {
  summary.removeAttribute("aria-label");
}
