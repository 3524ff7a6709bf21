// Light, dark, or as the system is. The browser keeps the choice, as it belongs to the screen.

import { redraw } from "./screen.js";
import { iconButton } from "./widgets/buttons.js";

const THEMES = ["automatic", "light", "dark"];
const KEY = "tightnest-theme";

const root = document.documentElement;

/**
 * A browser may forbid storage, and then the choice lasts for this visit.
 * @param {(storage: Storage) => string | null | undefined} use
 */
function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

const kept = withStorage((storage) => storage.getItem(KEY));
root.dataset.theme = THEMES.find((theme) => theme === kept) ?? THEMES[0];

export function themeButton() {
  const theme = String(root.dataset.theme);
  const next = THEMES[(THEMES.indexOf(theme) + 1) % THEMES.length];
  const icon = theme === "light" ? "sun" : theme === "dark" ? "moon" : "theme";
  return iconButton(icon, `Colours: ${theme}. Switch to ${next}`, () => {
    root.dataset.theme = next;
    withStorage((storage) => void storage.setItem(KEY, next));
    redraw();
  });
}
