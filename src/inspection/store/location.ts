/** Where the store is: in a file, or on a server. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { SegbenchError } from "../../errors/error.js";
import { option, phrase } from "../../errors/phrase.js";
import { dataFolder, NO_DATA_FOLDER } from "../../package/home.js";

export type Location =
  | { readonly kind: "file"; readonly path: string }
  /** In either of the forms that psql takes. */
  | { readonly kind: "server"; readonly address: string };

const URI_FORM = /^postgres(ql)?:\/\//i;
const USUAL_KEYWORDS = String.raw`host|hostaddr|port|dbname|user|password|passfile|service|ssl\w+|connect_timeout|options`;
const KEYWORD_FORM = new RegExp(String.raw`^(${USUAL_KEYWORDS})\s*=`);
/** Windows keeps them in the value after `set SEGBENCH_DB="…"`, and cmd.exe passes single quotes on. */
const IN_QUOTES = /^["'`“‘<](.*)["'`”’>]$/s;
const PLAIN_PATH = /^(\.{0,2}[\\/]|[a-z]:[\\/])/i;

/** No file is made whose name has one of these in it, even in a folder. */
const SURE_SIGNS_OF_ADDRESS = [/[a-z\d+]{2}:\/\//i, /\b(pg)?(password|pwd)\s*=/i];
/** How other programs write a server's address. */
const LIKELY_SIGNS_OF_ADDRESS = [
  /^(jdbc|postgres(ql)?|pgsql):/i,
  /^psql\s/,
  /(^|[\s;])(host|server|data source|dbname|database)\s*=/i,
  /^[^\\\s]{2,}:[^\\]*@/, // user:password@host
  /^[\w.@-]{2,}:\d+(\/|$)/, // host:port/database
  /^[\w.-]+@[\w.-]+\/[\w-]+$/, // user@host/database
];

/** Undefined where SEGBENCH_DB is not set, and the user has no data folder. */
export function defaultStoreLocation(): string | undefined {
  const folder = dataFolder();
  return process.env.SEGBENCH_DB || (folder && join(folder, "segbench.db"));
}

export function requireDefaultStoreLocation(): string {
  const location = defaultStoreLocation();
  if (location !== undefined) return location;
  throw new SegbenchError("storage", phrase`${NO_DATA_FOLDER}\nName a store with ${option("db")}, or in SEGBENCH_DB.`);
}

function looksLikeAddress(text: string): boolean {
  if (SURE_SIGNS_OF_ADDRESS.some((sign) => sign.test(text))) return true;
  return !PLAIN_PATH.test(text) && LIKELY_SIGNS_OF_ADDRESS.some((sign) => sign.test(text));
}

/** A refusal never repeats the text, since nobody can tell where a misspelt address has its password. */
export function locate(text: string): Location {
  if (text === "") throw new SegbenchError("usage", "The store's name is empty.");
  if (URI_FORM.test(text)) return { kind: "server", address: text.trim() };
  const address = text.trim().replace(IN_QUOTES, "$1").trim();
  const isUsable = URI_FORM.test(address) || KEYWORD_FORM.test(address);
  const isFile = existsSync(text);
  if ((!isUsable && !looksLikeAddress(address)) || (isFile && PLAIN_PATH.test(text)))
    return { kind: "file", path: text };
  if (isFile) {
    throw new SegbenchError(
      "usage",
      "The store's name looks like a server's address, but a file has that name too. An earlier segbench may have made it, " +
        "and kept your records there.\nRename the file, since its name may hold a password. " +
        "`segbench store copy` then moves its records to the server.",
    );
  }
  if (isUsable) return { kind: "server", address };
  throw new SegbenchError(
    "usage",
    "The store's name looks like a server's address, but is not in a form that psql takes.\n" +
      'Write postgres://USER@HOST/DATABASE, or "host=HOST user=USER dbname=DATABASE". If it is a file, put ./ in front.',
  );
}

const NOT_HIDDEN_YET = String.raw`(?!\*\*\*(?:[\s&:.,"]|$))`;
/** An & that was not escaped may well be part of the password. */
const UP_TO_NEXT_KEYWORD = String.raw`(?:(?!&(?:ssl|${USUAL_KEYWORDS})=)[^\n])*`;
const QUOTED_OR_BARE_VALUE = String.raw`(?:'(?:\\.|[^'\\])*'|"[^"]*"|(?:\\.|\S)+)`;

/** What stands before a password and the password itself, in each way of writing an address. */
const PASSWORDS = [
  /(\b[a-z][a-z\d+]+:\/+[^:/\s]*:)[^\n]*(?=@)/gi, // scheme://user:password@
  /((?<![\w.:-])[\w.-]{2,}:(?![\\/]))\S+(?=@)/g, // user:password@
  new RegExp(`([?&](?:ssl)?password=)${NOT_HIDDEN_YET}${UP_TO_NEXT_KEYWORD}`, "gi"),
  new RegExp(
    String.raw`((?<![?&])\b(?:(?:ssl|pg)?password|pwd)\s*=\s*(?!\s))${NOT_HIDDEN_YET}${QUOTED_OR_BARE_VALUE}`,
    "gi",
  ),
];

/** Hides the password of any server address within a text. */
export function withoutPasswords(text: string): string {
  return PASSWORDS.reduce((hidden, password) => hidden.replace(password, "$1***"), text);
}
