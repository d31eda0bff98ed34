/** Distances in the Gerber files and the drill file. Places are in millimetres from the Uno's corner, with y up. */

export type Point = readonly [x: number, y: number];
/** The files of the zip, by their names. */
export type Plots = Readonly<Record<string, string>>;

interface Aperture {
  readonly size: Point;
  readonly cornerRadius: number;
}

/** An aperture, put down once. */
export interface Spot extends Aperture {
  readonly at: Point;
}

export interface Hole {
  readonly at: Point;
  readonly diameter: number;
}

/** A line is read as spots this far apart, which misjudges a gap of 0.15 mm by less than a micrometre. */
const SPOT_SPACING = 0.02;
const UNITS_PER_MM = 1e6;

export function plotWith(plots: Plots, extension: string): string {
  const plot = Object.entries(plots).find(([name]) => name.endsWith(extension));
  if (!plot) throw new Error(`There is no ${extension} file.`);
  return plot[1];
}

function aperturesOf(gerber: string): Map<string, Aperture> {
  const definitions = [...gerber.matchAll(/^%AD(D\d+)([CRO]),([\d.]+)(?:X([\d.]+))?\*%/gm)];
  return new Map(
    definitions.map(([, code, shape, width, height = width]): [string, Aperture] => {
      const size: Point = [Number(width), Number(height)];
      return [code, { size, cornerRadius: shape === "R" ? 0 : Math.min(...size) / 2 }];
    }),
  );
}

function pointsAlong([fromX, fromY]: Point, [toX, toY]: Point): Point[] {
  const steps = Math.max(1, Math.ceil(Math.hypot(toX - fromX, toY - fromY) / SPOT_SPACING));
  return Array.from({ length: steps + 1 }, (_, step) => [
    fromX + ((toX - fromX) * step) / steps,
    fromY + ((toY - fromY) * step) / steps,
  ]);
}

/** What each draw (D01) and each flash (D03) covers. A filled shape counts as its outline. */
function* operationsOf(gerber: string): Generator<{ isFlash: boolean; aperture: Aperture; from: Point; to: Point }> {
  const apertures = aperturesOf(gerber);
  let aperture: Aperture | undefined;
  let from: Point = [0, 0];
  for (const command of gerber.split(/\*?\n/)) {
    if (/^D\d+$/.test(command)) aperture = apertures.get(command);
    if (!command.startsWith("X")) continue;
    const [, x, y, code] = command.match(/^X(-?\d+)Y(-?\d+)(D0[123])$/) ?? [];
    if (!code || !aperture) throw new Error(`Only straight lines and plain apertures can be read: ${command}`);
    const to: Point = [Number(x) / UNITS_PER_MM, Number(y) / UNITS_PER_MM];
    if (code !== "D02") yield { isFlash: code === "D03", aperture, from, to };
    from = to;
  }
}

/** The pads and vias of a copper layer. */
export function padsOf(copper: string): Spot[] {
  return [...operationsOf(copper)]
    .filter(({ isFlash }) => isFlash)
    .map(({ aperture, to }) => ({ ...aperture, at: to }));
}

/** The lines of a silkscreen, as round spots. */
export function inkOf(silkscreen: string): Spot[] {
  return [...operationsOf(silkscreen)].flatMap(({ isFlash, aperture, from, to }) =>
    pointsAlong(isFlash ? to : from, to).map((at) => ({ ...aperture, at })),
  );
}

export function holesOf(drillFile: string): Hole[] {
  return drillFile.split(/^(?=T\d+$)/m).flatMap((section) => {
    const [tool] = section.split("\n", 1);
    return [...section.matchAll(/^X([-\d.]+)Y([-\d.]+)/gm)].map(([, x, y]): Hole => {
      const [, diameter] = drillFile.match(new RegExp(`^${tool}C([\\d.]+)`, "m")) ?? [];
      return { at: [Number(x), Number(y)], diameter: Number(diameter) };
    });
  });
}

/** From edge to edge. It is zero or less where they touch. */
export function gapBetween(one: Spot, other: Spot): number {
  const radii = one.cornerRadius + other.cornerRadius;
  const apart = (axis: 0 | 1): number =>
    Math.max(0, Math.abs(one.at[axis] - other.at[axis]) - (one.size[axis] + other.size[axis]) / 2 + radii);
  return Math.hypot(apart(0), apart(1)) - radii;
}

export const leastGap = (spots: readonly Spot[], others: readonly Spot[]): number =>
  spots.reduce(
    (least, spot) => others.reduce((inner, other) => Math.min(inner, gapBetween(spot, other)), least),
    Number.POSITIVE_INFINITY,
  );
