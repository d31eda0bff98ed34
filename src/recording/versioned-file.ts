/** Reads a JSON file that segbench wrote for itself, and tells one that is cut short or newer from one of another kind. */
import { SegbenchError } from "../errors/error.js";
import { displayName, MEGABYTE, readText } from "../input/text-file.js";
import { oneLine } from "../input/visible.js";
import { VERSION } from "../package/version.js";

const MOST_BYTES = 400 * MEGABYTE;
const OWN_FORMAT = /^\s*\{\s*"format"\s*:\s*"segbench-/;

export interface OwnFile {
  /** For messages. */
  readonly name: string;
  readonly data: Readonly<Record<string, unknown>>;
}

export const badFile = ({ name }: Pick<OwnFile, "name">, why: string): SegbenchError =>
  new SegbenchError("bad-file", `${name} ${why}.`);

/** `what` is the kind of file that is wanted, such as "a recording". */
export async function readOwnFile(source: string | object, what: string, signal?: AbortSignal): Promise<OwnFile> {
  if (typeof source !== "string") return { name: "What was given", data: { ...source } };
  const name = displayName(source);
  const { text } = await readText(source, { maxBytes: MOST_BYTES }, signal);
  try {
    return { name, data: { ...JSON.parse(text) } };
  } catch {
    if (text.trim() === "") throw badFile({ name }, "is empty");
    const isOwn = OWN_FORMAT.test(text) || '{"format":"segbench-'.startsWith(text);
    throw badFile({ name }, isOwn ? "is cut short or damaged. Ask for the whole file" : `is not ${what}`);
  }
}

function isNewerRelease(version: unknown): boolean {
  return typeof version === "string" && version.localeCompare(VERSION, "en", { numeric: true }) > 0;
}

/** Throws unless the file is of that format, and this release or an earlier one wrote it. */
export function requireFormat(file: OwnFile, wanted: { format: string; formatVersion: number; what: string }): void {
  const { format, formatVersion, version } = file.data;
  if (format !== wanted.format) throw badFile(file, `is not ${wanted.what}`);
  if (Number(formatVersion) <= wanted.formatVersion && !isNewerRelease(version)) return;
  if (!Number.isInteger(formatVersion)) throw badFile(file, "is damaged: it has no formatVersion");
  const release = isNewerRelease(version) ? ` (${oneLine(String(version)).slice(0, 20)})` : "";
  throw badFile(file, `is from a newer segbench${release}, and this one is ${VERSION}. Update segbench`);
}
