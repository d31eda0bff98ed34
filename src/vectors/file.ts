/** Users' vector files, of either format. */
import { displayName, MEGABYTE, readText } from "../text-file.js";
import { fixedStimulus, type Stimulus } from "./stimulus.js";

const MAX_BYTES = 500 * MEGABYTE;

/** Reads and checks the whole file, so that a typo is found before any chip is tested. `-` is standard input. */
export async function readVectorFile(path: string, signal?: AbortSignal): Promise<Stimulus> {
  const file = displayName(path);
  const text = await readText(path, MAX_BYTES, signal);
  if (/^\s*<(\?xml|!|logicic|database|ic\b)/.test(text)) {
    const { readMinipro } = await import("./minipro.js");
    return fixedStimulus(file, [{ vectors: readMinipro(text, file) }]);
  }
  const { readCsv } = await import("./csv.js");
  const { vectors, warnings } = await readCsv(text, file, signal);
  return { ...fixedStimulus(file, [{ vectors }]), warnings };
}
