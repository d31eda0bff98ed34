/** Turns users' JSON files into checked data. People edit them by hand, so comments and trailing commas are read too. */
import { type ParseError, parse, printParseErrorCode } from "jsonc-parser";
import * as z from "zod";
import { SegbenchError } from "../errors/error.js";
import { findRepeatedKey } from "./repeated-keys.js";
import { displayName, MEGABYTE, readText, type TextLimits } from "./text-file.js";
import { isTooLong, LONGEST_TEXT } from "./values.js";
import { oneLine, quoted } from "./visible.js";

type Parsed = { readonly data: unknown } | { readonly problem: string };

/** Counts the lines without splitting the text, which may have millions. */
function describePlace(text: string, offset: number): string {
  const lineBreak = /\r\n?|\n/g;
  let [line, lineStart] = [1, 0];
  while (lineBreak.test(text) && lineBreak.lastIndex <= offset) {
    line++;
    lineStart = lineBreak.lastIndex;
  }
  return `line ${line}, column ${offset - lineStart + 1}`;
}

function describeMistake(text: string, { error, offset }: ParseError): string {
  const [rest = ""] = text.slice(offset, offset + 20).split(/[\r\n]/);
  const what = printParseErrorCode(error)
    .replace(/\B[A-Z]/g, " $&")
    .toLowerCase();
  return `${describePlace(text, offset)}: ${what}, at ${rest ? quoted(rest) : "its end"}`;
}

function parseByHand(text: string): Parsed {
  const mistakes: ParseError[] = [];
  try {
    const data: unknown = parse(text, mistakes, { allowTrailingComma: true });
    return mistakes[0] ? { problem: describeMistake(text, mistakes[0]) } : { data };
  } catch {
    return { problem: "its brackets are nested too deeply" };
  }
}

function parseJson(text: string): Parsed {
  try {
    return { data: JSON.parse(text) };
  } catch {
    return parseByHand(text);
  }
}

function refuseRepeatedKey(text: string, file: string): void {
  const repeated = findRepeatedKey(text);
  if (!repeated) return;
  const [first, second] = repeated.offsets.map((offset) => describePlace(text, offset));
  const within = repeated.path.length > 0 ? ` in ${quoted(repeated.path.join("."))}` : "";
  throw new SegbenchError(
    "bad-file",
    `${file}, ${second}: the key ${quoted(repeated.key)} is given twice${within}, first at ${first}. Keep one of the two.`,
  );
}

/** A guessed encoding is told as a warning of the process, since it concerns the file and no one result. */
export async function readJson(path: string, limits: TextLimits = { maxBytes: MEGABYTE }): Promise<unknown> {
  const isWellFormed = (text: string): boolean => "data" in parseJson(text);
  const { text, encoding, isGuess } = await readText(path, { ...limits, isWellFormed });
  const guessed = `${displayName(path)} is not in Unicode. Its encoding was guessed to be ${encoding}`;
  const parsed = parseJson(text);
  if ("problem" in parsed) {
    const hint = isGuess ? `\n${guessed}. Save it as UTF-8.` : "";
    throw new SegbenchError("bad-file", `${displayName(path)} is not valid JSON: ${parsed.problem}.${hint}`);
  }
  refuseRepeatedKey(text, displayName(path));
  if (isGuess) process.emitWarning(`${guessed}, so its names may be wrong. Save it as UTF-8.`, "SegbenchWarning");
  return parsed.data;
}

/** The schema for a name that a user's file gives. */
export const visibleText: z.ZodType<string> = z
  .string()
  .trim()
  .min(1, "is empty")
  .refine((text) => !isTooLong(text), `is longer than ${LONGEST_TEXT} characters`);

/** Undefined leaves the words to zod. */
export function plainProblem(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.input === undefined) return "is missing";
  if (issue.code === "invalid_type" && issue.expected === "number" && typeof issue.input === "string")
    return `is the text ${quoted(issue.input)}: write the number without quotes, and without a unit`;
  return undefined;
}

/** Names every field that does not fit. */
export function conform<T>(schema: z.ZodType<T>, data: unknown, name: string): T {
  const result = schema.safeParse(data, { error: plainProblem });
  if (result.success) return result.data;
  const problems = result.error.issues
    .slice(0, 10)
    .map(({ path, message }) => [path.join("."), message].filter(Boolean).join(/^[A-Z]/.test(message) ? ": " : " "));
  throw new SegbenchError("bad-file", `${name}: ${oneLine(problems.join("; "))}.`);
}
