/** Reads the 4543's entry from logicic.xml, the logic IC database of the minipro programmer tool. */
import { XMLParser, XMLValidator } from "fast-xml-parser";
import { isMarking } from "../chip/marking.js";
import { bitOf, isSegment, PINS, type Segment, SIGNALS } from "../chip/signals.js";
import { messageOf, SegbenchError } from "../errors/error.js";
import { MEGABYTE } from "../input/text-file.js";
import { badCell, Collector, type Row } from "./collector.js";

/** The whole tree is held in memory. minipro's own database is far smaller. */
const MAX_BYTES = 50 * MEGABYTE;
const POSITION = XMLParser.getMetaDataSymbol() as unknown as symbol;
const EXPECTATIONS: Readonly<Record<string, string>> = { L: "0", H: "1", Z: "Z" };

/** As fast-xml-parser gives it with `preserveOrder`: the children under the tag's name, the attributes under ":@". */
type XmlNode = Record<string | symbol, unknown>;

function descendants(nodes: unknown, tag: string): XmlNode[] {
  if (!Array.isArray(nodes)) return [];
  return nodes.flatMap((node: XmlNode) =>
    tag in node ? [node] : Object.values(node).flatMap((children) => descendants(children, tag)),
  );
}

function parseXml(text: string, file: string): unknown {
  if (text.length > MAX_BYTES)
    throw new SegbenchError("bad-file", `${file} is larger than the limit of ${MAX_BYTES / MEGABYTE} MB for XML.`);
  if (/<!ENTITY/.test(text))
    throw new SegbenchError("bad-file", `${file} declares XML entities, which segbench does not expand.`);
  const validity = XMLValidator.validate(text);
  if (validity !== true)
    throw badCell(file, validity.err.line, validity.err.col ?? 1, validity.err.msg.replace(/\.$/, ""));
  try {
    const options = {
      preserveOrder: true,
      ignoreAttributes: false,
      processEntities: false,
      parseTagValue: false,
      captureMetaData: true,
    };
    return new XMLParser(options).parse(text);
  } catch (error) {
    throw new SegbenchError("bad-file", `${file} cannot be read as XML: ${messageOf(error)}`);
  }
}

/** A pulse, C, makes two rows: the pin high, and then low. */
function rowsOf(symbols: string, complain: (pin: number, problem: string) => SegbenchError): Row[] {
  if (symbols.length !== 16) throw complain(1, `the vector has ${symbols.length} symbols, and a 4543 has 16 pins`);
  for (const [pin, symbol] of [
    [PINS.VSS, "G"],
    [PINS.VDD, "V"],
  ] as const) {
    if (symbols[pin - 1] !== symbol)
      throw complain(pin, `pin ${pin} is "${symbols[pin - 1]}", and on a 4543 it is ${symbol}`);
  }
  const inputs: Record<string, number> = { 0: 0, 1: 0, X: 0, C: 0 };
  const expected: Row["expected"] = {};
  for (const signal of SIGNALS) {
    const symbol = symbols.charAt(PINS[signal] - 1);
    const takes = isSegment(signal) ? "LHZX" : "01XC";
    if (!takes.includes(symbol))
      throw complain(PINS[signal], `pin ${PINS[signal]} (${signal}) is "${symbol}"; it takes ${[...takes].join(", ")}`);
    if (isSegment(signal)) expected[signal] = EXPECTATIONS[symbol];
    else inputs[symbol] = (inputs[symbol] ?? 0) | bitOf(signal);
  }
  const { 1: vector = 0, X: either = 0, C: pulsed = 0 } = inputs;
  const row: Row = {
    vector,
    either,
    expected,
    complain: (segment: Segment, problem) => complain(PINS[segment], problem),
  };
  return pulsed ? [{ ...row, vector: vector | pulsed, expected: {} }, row] : [row];
}

export function readMinipro(content: string, file: string): Uint8Array {
  const text = content.replace(/\r\n?/g, "\n");
  const namesOf = (ic: XmlNode): string[] => String((ic[":@"] as XmlNode | undefined)?.["@_name"]).split(",");
  const entries = descendants(parseXml(text, file), "ic");
  const called = (fits: (name: string) => boolean): XmlNode | undefined => entries.find((ic) => namesOf(ic).some(fits));
  const entry = called((name) => name.trim() === "4543") ?? called(isMarking);
  if (!entry) throw new SegbenchError("bad-file", `${file} has no entry for the 4543.`);

  const collector = new Collector(file);
  for (const node of descendants(entry.ic, "vector")) {
    const complain = (pin: number, problem: string): SegbenchError => {
      let at = text.indexOf(">", (node[POSITION] as { startIndex: number }).startIndex);
      for (let seen = 0; seen < pin; ) if (/\S/.test(text.charAt(++at)) || at >= text.length) seen++;
      const lines = text.slice(0, at).split("\n");
      return badCell(file, lines.length, (lines.at(-1)?.length ?? 0) + 1, problem);
    };
    const symbols = descendants(node.vector, "#text")
      .map((child) => child["#text"])
      .join("");
    for (const row of rowsOf(symbols.replace(/\s/g, "").toUpperCase(), complain)) collector.add(row);
  }
  return collector.finish();
}
