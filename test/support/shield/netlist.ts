/**
 * A circuit in words that owe nothing to its nets' names or its parts' references, so that two can be compared. A part is
 * `{ reference, value, pins }`, and a pin `{ number, net }`, with `uno` where it goes into the Arduino.
 */

/** From onsemi's sheet, pin 1 first. */
const PINOUT = ["LD", "C", "B", "D", "A", "Ph", "BI", "VSS", "a", "b", "c", "d", "e", "g", "f", "VDD"];
const BETWEEN_PARTS = "nothing else";

const isSocket = ({ pins }) => pins.length === 16;
const isHeader = ({ reference }) => reference.startsWith("J");
const joined = (...ends) => ends.sort().join(" = ");
const between = (value, ...nets) => `${value} on ${[...new Set(nets)].sort().join(" and ")}`;

export function wiringOf(parts) {
  const ends = new Map();
  for (const part of parts.filter((each) => isSocket(each) || isHeader(each))) {
    for (const { number, net, uno = "no pin of an Uno" } of part.pins)
      ends.set(net, [...(ends.get(net) ?? []), isSocket(part) ? `pin ${number}` : uno]);
  }
  const nameOf = ({ net }) => (ends.has(net) ? joined(...ends.get(net)) : BETWEEN_PARTS);
  const others = parts.filter((part) => !isSocket(part) && !isHeader(part));
  const lamp = others.find(({ reference }) => reference.startsWith("LED"));
  const [cathode, anode] = lamp.pins;
  const feedsLamp = (part) => part !== lamp && part.pins.some(({ net }) => net === anode.net);
  return [
    ...[...ends.values()].filter((names) => names.length > 1).map((names) => joined(...names)),
    ...others.filter((part) => part !== lamp).map((part) => between(part.value, ...part.pins.map(nameOf))),
    `LED from ${others.filter(feedsLamp).map(({ value }) => value)} to ${nameOf(cathode)}`,
  ].sort();
}

export function wiringFor({ inputs, segments, power, sense, button, seriesOhms }) {
  const pinOf = (signal) => `pin ${PINOUT.indexOf(signal) + 1}`;
  const [vdd, ground] = [joined(sense, pinOf("VDD")), joined("GND", "GND", "GND", pinOf("VSS"))];
  const signals = Object.entries({ ...inputs, ...segments });
  return [
    vdd,
    ground,
    ...signals.map(([signal, pin]) => between(`${seriesOhms / 1000}k`, pin, pinOf(signal))),
    between("220", power, vdd),
    between("100n", vdd, ground),
    between("START", button, ground),
    between("VDD", vdd),
    between("GND", ground),
    between("5V", "5V"),
    between("1k", "D13", BETWEEN_PARTS),
    `LED from 1k to ${ground}`,
  ].sort();
}
