/** Users' vector files, of either format. */
import { SegbenchError } from "../errors/error.js";
import { displayName, MEGABYTE, readText } from "../input/text-file.js";
import { fixedStimulus, type Stimulus } from "./stimulus.js";

const MAX_BYTES = 500 * MEGABYTE;
const LONGEST_LINE_BYTES = MEGABYTE;
const XML_START = /^\s*<(\?xml|!|logicic|database|ic\b)/;

/** Returns a check that throws once a line has grown too long. XML may be all on one line, and has a limit of its own. */
function lineLengthCheck(file: string): (chunk: Buffer) => void {
  let lineBytes = 0;
  let isXml: boolean | undefined;
  return (chunk) => {
    isXml ??= XML_START.test(chunk.toString("latin1", 0, 400).replace(/[^ -~\s]/g, ""));
    const lastBreak = Math.max(chunk.lastIndexOf("\n"), chunk.lastIndexOf("\r"));
    lineBytes = lastBreak < 0 ? lineBytes + chunk.length : chunk.length - lastBreak;
    if (lineBytes > (isXml ? 50 * MEGABYTE : LONGEST_LINE_BYTES))
      throw new SegbenchError("bad-file", `${file} has a line longer than the limit of ${isXml ? 50 : 1} MB.`);
  };
}

/** Reads and checks the whole file, so that a typo is found before any chip is tested. `-` is standard input. */
export async function readVectorFile(path: string, signal?: AbortSignal): Promise<Stimulus> {
  const file = displayName(path);
  const { text } = await readText(path, { maxBytes: MAX_BYTES, checkChunk: lineLengthCheck(file) }, signal);
  if (XML_START.test(text)) {
    const { readMinipro } = await import("./minipro.js");
    return fixedStimulus(file, [{ vectors: readMinipro(text, file) }]);
  }
  const { readTable } = await import("./table/table.js");
  const { vectors, warnings } = await readTable(text, file, signal);
  return { ...fixedStimulus(file, [{ vectors }]), warnings };
}
