/**
 * Keeps the focus somewhere useful. A screen, and each of its sections, marks its natural place with `data-home`. The
 * focus goes there on a new screen, and whenever the control that had it is gone.
 */

const HOME = "[data-home]";

export function focusHomeOf(section: Element | null): void {
  const home =
    (section?.isConnected ? section.querySelector<HTMLElement>(HOME) : null) ??
    document.querySelector<HTMLElement>(`main ${HOME}`) ??
    document.querySelector<HTMLElement>("main h1");
  home?.focus({ preventScroll: true });
}

export function keepFocus(): void {
  let focused: Element | null = null;
  let section: Element | null = null;
  let screen = "";
  addEventListener("focusin", ({ target }) => {
    focused = target as Element;
    section = focused.closest("section");
  });
  const mend = (): void => {
    const shown = document.querySelector("main")?.dataset.screen ?? "";
    if (shown !== screen) [screen, focused, section] = [shown, null, null];
    if (!focused?.isConnected && !document.querySelector("dialog[open]")) focusHomeOf(section);
  };
  new MutationObserver(mend).observe(document.body, {
    childList: true,
    subtree: true,
    attributeFilter: ["data-screen", "inert"],
  });
  // An Enter that is held down must not go on to press the control that the focus has moved to.
  addEventListener("keydown", (event) => event.key === "Enter" && event.repeat && event.preventDefault(), {
    capture: true,
  });
}
