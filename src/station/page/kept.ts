/** What was typed or chosen in this tab, kept across its screens and across a reload. */
import { useLayoutEffect, useState } from "preact/hooks";

const storageKey = (key: string): string => `kept ${key}`;

/** Several components may show the same fields. */
const changes = new EventTarget();

/** The changes may be worked out from the fields as they are by then. */
export type Change<Fields> = (changed: Partial<Fields> | ((now: Fields) => Partial<Fields>)) => void;

export function useKept<Fields extends object>(key: string, blank: Fields): [Fields, Change<Fields>] {
  const [, setVersion] = useState(0);
  useLayoutEffect(() => {
    const redraw = (): void => setVersion((before) => before + 1);
    changes.addEventListener(key, redraw);
    return () => changes.removeEventListener(key, redraw);
  }, [key]);
  const read = (): Fields => ({ ...blank, ...JSON.parse(sessionStorage.getItem(storageKey(key)) ?? "{}") });
  const change: Change<Fields> = (changed) => {
    const before = read();
    const after = { ...before, ...(typeof changed === "function" ? changed(before) : changed) };
    sessionStorage.setItem(storageKey(key), JSON.stringify(after));
    changes.dispatchEvent(new Event(key));
  };
  return [read(), change];
}
