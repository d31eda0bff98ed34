/** The parts of a KiCad schematic, joined as its wires, labels and power symbols join them. */
import { all, numbersOf, one, parse } from "./s-expression.js";

const keyOf = (point) => point.map((value) => Math.round(100 * value)).join();

function liesOn([x, y], [[x1, y1], [x2, y2]]) {
  const detour = Math.hypot(x - x1, y - y1) + Math.hypot(x2 - x, y2 - y) - Math.hypot(x2 - x1, y2 - y1);
  return detour < 1e-6;
}

function placedSymbols(sheet) {
  const library = all(one(sheet, "lib_symbols"), "symbol");
  return all(sheet, "symbol").map((symbol) => {
    const [x, y, degrees] = numbersOf(symbol, "at");
    if (degrees !== 0 || one(symbol, "mirror")) throw new Error("Only symbols that are not turned can be read.");
    const drawn = library.find(([, name]) => name === one(symbol, "lib_id")[1]);
    const [reference, value] = all(symbol, "property").map(([, , text]) => text);
    const pins = all(one(drawn, "symbol"), "pin").map((pin) => {
      const [across, up] = numbersOf(pin, "at");
      return { number: Number(one(pin, "number")[1]), name: one(pin, "name")[1], key: keyOf([x + across, y - up]) };
    });
    return { reference, value, pins, isPower: one(drawn, "power") !== undefined };
  });
}

export function partsOfSchematic(text) {
  const sheet = parse(text);
  const parents = new Map();
  const netOf = (key) => (parents.has(key) ? netOf(parents.get(key)) : key);
  const join = (key, other) => netOf(key) !== netOf(other) && parents.set(netOf(key), netOf(other));

  const wires = all(sheet, "wire").map((wire) => all(one(wire, "pts"), "xy").map(([, x, y]) => [Number(x), Number(y)]));
  for (const [from, to] of wires) join(keyOf(from), keyOf(to));
  // Only these two join a wire in its middle.
  for (const mark of [...all(sheet, "label"), ...all(sheet, "junction")]) {
    const point = numbersOf(mark, "at").slice(0, 2);
    if (mark[0] === "label") join(keyOf(point), mark[1]);
    for (const wire of wires.filter((each) => liesOn(point, each))) join(keyOf(point), keyOf(wire[0]));
  }
  const symbols = placedSymbols(sheet);
  for (const { pins } of symbols.filter(({ isPower }) => isPower)) join(pins[0].key, pins[0].name);
  return symbols
    .filter(({ isPower }) => !isPower)
    .map((part) => ({
      ...part,
      pins: part.pins.map(({ number, name, key }) => ({ number, uno: name, net: netOf(key) })),
    }));
}
