/** What takes up room on the assembled shield, and what is printed on its top. All is read from the board file. */
import { placeInFootprint, placeOn } from "./board.js";
import type { Point, Spot } from "./gerber.js";
import { all, numbersOf, one, parse } from "./s-expression.js";

type List = readonly (string | List)[];

/**
 * The knob of 3M's 216-3340 while its lever stands upright, as the Socket library of KiCad draws it: beyond pin 1 along its
 * row, and outward from that row. From there the lever falls away from the pins.
 */
const RAISED_KNOB = { beyond: 6.35, outward: 3.2, diameter: 5.1 };
/** KiCad's lines of text are this many heights apart. */
const LINE_PITCH = 1.61;

export interface Print {
  readonly words: readonly string[];
  readonly box: Spot;
}

export function boxAround(points: readonly Point[]): Spot {
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  const [left, right, bottom, top] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  return { at: [(left + right) / 2, (bottom + top) / 2], size: [right - left, top - bottom], cornerRadius: 0 };
}

const onLayer = (items: readonly List[], layer: string): List[] =>
  items.filter((item) => one(item, "layer")[1] === layer);
const endsOf = (line: List): Point[] => [numbersOf(line, "start"), numbersOf(line, "end")];

export function adapterRoomOf(text: string): Spot {
  const board = parse(text);
  const corners = onLayer(all(board, "gr_line"), "Dwgs.User").flatMap(endsOf);
  return boxAround(corners.map((corner) => placeOn(board, corner)));
}

/** The boxes around the courtyards of the parts on the top, by their references. */
export function bodiesOf(text: string): Record<string, Spot> {
  const board = parse(text);
  const bodies = all(board, "footprint").flatMap((footprint: List) => {
    const corners = onLayer(all(footprint, "fp_line"), "F.CrtYd").flatMap(endsOf);
    const places = corners.map((corner) => placeInFootprint(board, footprint, corner));
    return places.length > 0 ? [[one(footprint, "fp_text")[2], boxAround(places)]] : [];
  });
  return Object.fromEntries(bodies);
}

/** `pins` are the socket's, from pin 1 on. */
export function raisedKnobOf(pins: readonly Point[]): Spot {
  const [first, eighth, last] = [pins[0], pins[7], pins[15]];
  const awayFrom = (pin: Point, axis: 0 | 1): number =>
    (first[axis] - pin[axis]) / Math.hypot(first[0] - pin[0], first[1] - pin[1]);
  const { beyond, outward, diameter } = RAISED_KNOB;
  const centre = (axis: 0 | 1): number =>
    first[axis] + beyond * awayFrom(eighth, axis) + outward * awayFrom(last, axis);
  return { at: [centre(0), centre(1)], size: [diameter, diameter], cornerRadius: diameter / 2 };
}

/** The box is an estimate, which gives each character the font's full width. */
function printOf(item: List, text: string, at: Point): Print {
  const lines = text.split("\\n");
  const [height, width] = numbersOf(one(one(item, "effects"), "font"), "size");
  const [, , degrees = 0] = numbersOf(item, "at");
  const along = width * Math.max(...lines.map((line) => line.length));
  const across = height * (1 + LINE_PITCH * (lines.length - 1));
  const size: Point = degrees % 180 === 0 ? [along, across] : [across, along];
  return { words: lines.flatMap((line) => line.split(" ")), box: { at, size, cornerRadius: 0 } };
}

export function printsOf(text: string): Print[] {
  const board = parse(text);
  const legends = onLayer(all(board, "gr_text"), "F.SilkS").map((item) =>
    printOf(item, String(item[1]), placeOn(board, numbersOf(item, "at"))),
  );
  const labels = all(board, "footprint").flatMap((footprint: List) =>
    onLayer(all(footprint, "fp_text"), "F.SilkS").map((item) =>
      printOf(item, String(item[2]), placeInFootprint(board, footprint, numbersOf(item, "at"))),
    ),
  );
  return [...legends, ...labels];
}
