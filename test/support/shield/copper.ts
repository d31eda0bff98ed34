/** What the Gerber files' copper joins. gerbv draws each side, and a flood fill follows it, so KiCad has no say in this. */
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { PNG } from "pngjs";
import { scratch } from "../cli.js";
import { isAt } from "./board.js";
import { holesOf, plotWith } from "./gerber.js";

/** Five to the narrowest gap. */
const PIXELS_PER_MM = 20;
const WINDOW_INCHES = "3x2.5";

/** Returns a function from a place to the number of its patch of copper, which is 0 where there is none. */
function patchesIn(gerber) {
  const path = scratch();
  const drawing = [
    "--export=png",
    `--dpi=${25.4 * PIXELS_PER_MM}`,
    "--origin=0x0",
    `--window_inch=${WINDOW_INCHES}`,
    "--border=0",
  ];
  execFileSync(
    "gerbv",
    [
      ...drawing,
      "--background=#000000",
      "--foreground=#ffffffff",
      `--output=${path("side.png")}`,
      path("side.gbr", gerber),
    ],
    { stdio: "pipe" },
  );
  const { width, height, data } = PNG.sync.read(readFileSync(path("side.png")));
  const patches = new Uint16Array(width * height);
  const isNewCopper = (pixel) => data[4 * pixel] > 127 && patches[pixel] === 0;
  let count = 0;
  return ([x, y]) => {
    const seed = Math.round(height - y * PIXELS_PER_MM) * width + Math.round(x * PIXELS_PER_MM);
    const waiting = isNewCopper(seed) ? [seed] : [];
    count += waiting.length;
    while (waiting.length > 0) {
      const pixel = waiting.pop();
      if (!isNewCopper(pixel)) continue;
      patches[pixel] = count;
      waiting.push(pixel - 1, pixel + 1, pixel - width, pixel + width);
    }
    return patches[seed];
  };
}

/** `parts` say where each pin is. Their nets are replaced by those of the copper. Every hole is plated. */
export function partsOnCopper(parts, plots) {
  const sides = [".gtl", ".gbl"].map((extension) => patchesIn(plotWith(plots, extension)));
  const holes = holesOf(plotWith(plots, ".drl")).map(({ at }) => at);
  const parents = new Map();
  const netOf = (key) => (parents.has(key) ? netOf(parents.get(key)) : key);
  for (const hole of holes) {
    for (const [side, patchAt] of sides.entries()) {
      const patch = patchAt(hole);
      if (patch !== 0 && netOf(`${side} ${patch}`) !== netOf(hole)) parents.set(netOf(hole), netOf(`${side} ${patch}`));
    }
  }
  const netAt = (place) => netOf(holes.find((hole) => isAt(hole, place)) ?? `no hole at ${place}`);
  return parts.map((part) => ({ ...part, pins: part.pins.map((pin) => ({ ...pin, net: netAt(pin.at) })) }));
}
