/**
 * How an option is declared. A call has a table of these, and its type, its check, its flags and its form's fields all
 * follow from that table. The comment above an entry is what users see in their editor.
 */

/** How a value is checked (library/option-checks.ts), and read from a flag or from a form's field. */
export type Kind =
  | "text"
  | "count"
  | "decimal"
  | "duration"
  | "on-off"
  | "truthy"
  | "callback"
  | "signal"
  | "file"
  | "marking"
  | "suite"
  | "vectors"
  | "tags"
  | "store"
  | "virtual-chip"
  | "default-chip"
  | "board";

interface Details {
  /** Its line in `--help`. An option without one has no flag. */
  readonly help?: string;
  /** The heading that this line stands under. */
  readonly group?: string;
  /** Where the flag is not the option's name in kebab case. */
  readonly flag?: string;
  readonly alias?: string;
  /** All that the flag accepts. */
  readonly choices?: readonly string[];
  /** What may be typed after a flag's number, such as "%". */
  readonly unit?: string;
  /** What the station's forms call it. An option without one has no field there. */
  readonly label?: string;
  /** Its call was released without it, so a script may have a key of its own by that name, which must not be refused. */
  readonly cameLater?: true;
}

export interface Option<Value = unknown> extends Details {
  readonly kind: Kind;
  readonly isRequired?: boolean;
  /** Never set. It only tells the compiler what the option takes. */
  readonly valueType?: Value;
}

export interface RequiredOption<Value = unknown> extends Option<Value> {
  readonly isRequired: true;
}

export type OptionTable = Readonly<Record<string, Option>>;

export function ofKind<Value>(kind: Kind, details?: Details): Option<Value> {
  return { kind, ...details };
}

export const text = (details?: Details): Option<string> => ofKind("text", details);
export const count = (details?: Details): Option<number> => ofKind("count", details);
export const decimal = (details?: Details): Option<number> => ofKind("decimal", details);
export const onOff = (details?: Details): Option<boolean> => ofKind("on-off", details);
/** A file's path or URL, or its content. */
export const file = (details?: Details): Option<string | URL | object> => ofKind("file", details);
export const callback = <Listener>(): Option<Listener> => ofKind("callback");
export const abortSignal = (): Option<AbortSignal> => ofKind("signal");

export function required<Value>(option: Option<Value>): RequiredOption<Value> {
  return { ...option, isRequired: true };
}

type Values<Table> = { readonly [Name in keyof Table]: Table[Name] extends Option<infer Value> ? Value : never };
type RequiredNames<Table> = { [Name in keyof Table]: Table[Name] extends RequiredOption ? Name : never }[keyof Table];

/**
 * The object that a call with this table takes. The compiler drops the comments of a table that is spread in from another
 * file, so the call's interface first extends that table's interface, which has them.
 */
export type OptionsOf<Table> = Partial<Omit<Values<Table>, RequiredNames<Table>>> &
  Pick<Values<Table>, RequiredNames<Table>>;

/** Options as a person can give them, in flags or in a form: a file is then always a path. */
export type Typed<Options> = { [Name in keyof Options]: Extract<Options[Name], string | number | boolean | undefined> };
