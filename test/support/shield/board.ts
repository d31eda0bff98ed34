/** The parts of a KiCad board, and where its pads lie against an Uno's sockets. Places are in millimetres, with y up. */
import { all, numbersOf, one, parse } from "./s-expression.js";

/** The Uno R3's sockets, in mils: seen from above, with the USB socket on the left, from the lower left corner. */
const UNO_ROWS = [
  { x: 1100, y: 100, step: 100, pins: "NC IOREF RESET 3V3 5V GND GND VIN" },
  { x: 2000, y: 100, step: 100, pins: "A0 A1 A2 A3 A4 A5" },
  { x: 2500, y: 2000, step: -100, pins: "D0 D1 D2 D3 D4 D5 D6 D7" },
  { x: 1640, y: 2000, step: -100, pins: "D8 D9 D10 D11 D12 D13 GND AREF SDA SCL" },
];
const UNO_PINS = UNO_ROWS.flatMap(({ x, y, step, pins }) =>
  pins.split(" ").map((name, index) => ({ name, at: [0.0254 * (x + step * index), 0.0254 * y] })),
);
/** How far into the Uno its USB socket and its barrel jack reach. Both are taller than the gap under a shield's pins. */
const TALL_PARTS_END = 11.5;

export const isAt = (one, other) => Math.hypot(one[0] - other[0], one[1] - other[1]) < 0.01;

/** The board's drill origin is the Uno's corner. */
export function placeOn(board, [x, y]) {
  const [originX, originY] = numbersOf(one(board, "setup"), "aux_axis_origin");
  return [x - originX, originY - y];
}

export function placeInFootprint(board, footprint, [across, down]) {
  const [x, y, degrees = 0] = numbersOf(footprint, "at");
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return placeOn(board, [x + across * cos + down * sin, y - across * sin + down * cos]);
}

export function partsOfBoard(text) {
  const board = parse(text);
  return all(board, "footprint").map((footprint) => {
    const [reference, value] = all(footprint, "fp_text").map(([, , text]) => text);
    const pins = all(footprint, "pad").map((pad) => {
      const at = placeInFootprint(board, footprint, numbersOf(pad, "at"));
      const uno = UNO_PINS.find((pin) => isAt(pin.at, at))?.name;
      return { number: Number(pad[1]), at, uno, net: one(pad, "net")?.[2] ?? `${reference}.${pad[1]}` };
    });
    return { reference, value, pins: pins.sort((first, second) => first.number - second.number) };
  });
}

/** What keeps the board from going onto an Uno. */
export function misfitsOf(text) {
  const board = parse(text);
  const pads = partsOfBoard(text).flatMap(({ reference, pins }) => (reference.startsWith("J") ? pins : []));
  const edges = all(board, "gr_line").filter((line) => one(line, "layer")[1] === "Edge.Cuts");
  const corners = edges.flatMap((line) => ["start", "end"].map((end) => placeOn(board, numbersOf(line, end))));
  return [
    ...UNO_PINS.filter(({ at }) => !pads.some((pad) => isAt(pad.at, at))).map(({ name }) => `no pin for ${name}`),
    ...pads.filter(({ uno }) => uno === undefined).map(({ at }) => `no socket at ${at}`),
    ...(corners.some(([x]) => x < TALL_PARTS_END) ? ["it lies on the USB socket"] : []),
  ];
}
