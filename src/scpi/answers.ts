/** The forms of an answer. All are ASCII on one line, since PyVISA refuses any other byte unless it is told otherwise. */
import { escapeCharacter } from "../input/visible.js";
import type { ScpiError } from "./errors.js";

/** SCPI's own numbers for these. */
export const NOT_A_NUMBER = "9.91E+37";
export const INFINITY = "9.9E+37";

/** SCPI's limit for an error's text. */
const LONGEST_ERROR = 255;
const NOT_ASCII = /[^ -~]/g;
const SPELT_OUT: Readonly<Record<string, string>> = { µ: "u", Ω: "ohms", "…": "...", "\n": " " };

function inAscii(text: string): string {
  return text.replace(NOT_ASCII, (character) => SPELT_OUT[character] ?? escapeCharacter(character));
}

export const stringAnswer = (text: string): string => `"${inAscii(text).replaceAll('"', '""')}"`;

/** SCPI gives an empty list as one empty string. */
export const listAnswer = (texts: readonly string[]): string => texts.map(stringAnswer).join() || '""';

export const numberAnswer = (value: number): string => value.toExponential(6).toUpperCase();

/** A field of `*IDN?` has no quotes, so it cannot hold a separator. */
export const fieldAnswer = (text: string): string => inAscii(text).replace(/[,;]/g, " ");

/** In JSON, an escape still means its character. */
export const jsonAnswer = (document: object): string => JSON.stringify(document).replace(NOT_ASCII, escapeCharacter);

export function errorAnswer({ number, title, message }: ScpiError): string {
  const text = inAscii(message === "" ? title : `${title};${message}`);
  return `${number},${stringAnswer(text.length > LONGEST_ERROR ? `${text.slice(0, LONGEST_ERROR - 3)}...` : text)}`;
}
