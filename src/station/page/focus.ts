/**
 * Keeps the focus somewhere useful. A screen, and each of its sections, marks its natural place with `data-home`. The
 * focus goes there on a new screen, and whenever the control that had it is gone.
 */

const HOME = "[data-home]";

let isPlacingFocus = false;
let cameByPointer = false;

/** False while the page itself moves the focus, which says nothing of where the operator is looking. */
export const isOperatorMovingFocus = (): boolean => !isPlacingFocus;

/** Whether the control that has the focus was reached by Tab, and so is about to be worked by the keyboard. */
export const wasReachedByKeyboard = (): boolean => !cameByPointer;

/** The bench that has the scanner comes before any other. */
export function focusHomeOf(section: Element | null): void {
  const ownSection = section?.isConnected && !section.matches(".lacks-keyboard") ? section : null;
  const home =
    ownSection?.querySelector<HTMLElement>(HOME) ??
    document.querySelector<HTMLElement>(`.has-keyboard ${HOME}`) ??
    document.querySelector<HTMLElement>(`main ${HOME}`) ??
    document.querySelector<HTMLElement>("main h1");
  isPlacingFocus = true;
  home?.focus({ preventScroll: true });
  isPlacingFocus = false;
}

export function keepFocus(): void {
  let focused: Element | null = null;
  let section: Element | null = null;
  let screen = "";
  addEventListener("focusin", ({ target }) => {
    focused = target as Element;
    section = focused.closest("section");
  });
  addEventListener("pointerdown", () => {
    cameByPointer = true;
  });
  addEventListener("keydown", ({ key }) => {
    if (key === "Tab") cameByPointer = false;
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
