/** Which bench of a lot has the scanner and the space bar. It changes only when the operator turns to another. */
import { useState } from "preact/hooks";
import type { BenchView } from "../views.js";

const KEY = "bench with the scanner";

/** Each tab keeps its own, and a new tab begins with the browser's last. */
export function rememberScannerBench(id: string): void {
  for (const storage of [sessionStorage, localStorage]) storage.setItem(KEY, id);
}

/** `feeding` are the benches on the lot. One that is unplugged keeps the scanner, so that no scan strays to another. */
export function useScannerBench(feeding: readonly BenchView[]): [BenchView | undefined, (id: string) => void] {
  const [chosenId, setChosenId] = useState(() => sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY));
  const choose = (id: string): void => {
    rememberScannerBench(id);
    setChosenId(id);
  };
  const chosen = feeding.find(({ id }) => id === chosenId);
  return [chosen ?? feeding.find(({ state }) => state === "ready") ?? feeding[0], choose];
}
