/** The syntax of a line (IEEE 488.2, chapter 7): commands with `;` between them, each a header and its parameters. */
import { quoted } from "../input/visible.js";
import { ScpiError } from "./errors.js";

export interface Parameter {
  /** Without its quotes. */
  readonly text: string;
  readonly isQuoted: boolean;
}

export interface ParsedCommand {
  /** As it was written, with its `?` if it is a query. */
  readonly header: string;
  readonly parameters: readonly Parameter[];
}

const SPACE = /[ \t\r]+/y;
const SPACE_AND_SEMICOLONS = /[ \t\r;]+/y;
const HEADER = /(\*[a-z]+|:?[a-z]\w*(:[a-z]\w*)*)\??/iy;
const STRING = /"([^"]|"")*"(?!")|'([^']|'')*'(?!')/y;
/** A number or a name. Names such as 74HC4543 and data-rise are taken without quotes too. */
const WORD = /[\w#+./-]+/y;
const COMMA = /,/y;

class Scanner {
  private readonly line: string;
  private at = 0;

  constructor(line: string) {
    this.line = line;
  }

  get rest(): string {
    return this.line.slice(this.at);
  }

  get isAtEndOfCommand(): boolean {
    return this.at === this.line.length || this.line[this.at] === ";";
  }

  take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const [text] = pattern.exec(this.line) ?? [];
    this.at += text?.length ?? 0;
    return text;
  }

  /** The error for what stands here in the place of what was `expected`. */
  unexpected(title: ScpiError["title"], expected: string): ScpiError {
    const isPrintable = /^[ -~]/.test(this.rest);
    return new ScpiError(isPrintable ? title : "Invalid character", `Expected ${expected} at ${quoted(this.rest)}.`);
  }
}

function readParameter(scanner: Scanner): Parameter {
  const string = scanner.take(STRING);
  if (string !== undefined) {
    const quote = string.charAt(0);
    return { text: string.slice(1, -1).replaceAll(quote + quote, quote), isQuoted: true };
  }
  const word = scanner.take(WORD);
  if (word !== undefined) return { text: word, isQuoted: false };
  if (scanner.isAtEndOfCommand) throw new ScpiError("Missing parameter", "Nothing follows the last comma.");
  if (/^["']/.test(scanner.rest)) throw new ScpiError("Invalid string data", "A string lacks its closing quote.");
  throw scanner.unexpected("Syntax error", "a parameter");
}

function readParameters(scanner: Scanner): Parameter[] {
  const parameters: Parameter[] = [];
  do {
    scanner.take(SPACE);
    parameters.push(readParameter(scanner));
    scanner.take(SPACE);
  } while (scanner.take(COMMA));
  if (scanner.isAtEndOfCommand) return parameters;
  throw scanner.unexpected("Invalid separator", "a comma or a semicolon");
}

function readCommand(scanner: Scanner): ParsedCommand {
  const header = scanner.take(HEADER);
  if (header === undefined) throw scanner.unexpected("Syntax error", "a command");
  const hasSpace = scanner.take(SPACE) !== undefined;
  if (scanner.isAtEndOfCommand) return { header, parameters: [] };
  if (!hasSpace) throw scanner.unexpected("Header separator error", `a space after ${header}`);
  return { header, parameters: readParameters(scanner) };
}

/** Gives a command only once it has been read to its end, and throws where the line stops making sense. */
export function* commandsIn(line: string): Generator<ParsedCommand> {
  const scanner = new Scanner(line);
  for (scanner.take(SPACE_AND_SEMICOLONS); !scanner.isAtEndOfCommand; scanner.take(SPACE_AND_SEMICOLONS))
    yield readCommand(scanner);
}

/** What matches a name as SCPI's tables write it: its capitals are the short form, and what is in brackets may be left out. */
export function patternOf(name: string): RegExp {
  const source = name
    .replace(/[*?]/g, "\\$&")
    .replace(/\[(.*?)\]/g, "($1)?")
    .replace(/[a-z]+/g, "($&)?");
  return new RegExp(`^${source}$`, "i");
}
