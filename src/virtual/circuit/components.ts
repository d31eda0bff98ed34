/** The values of a virtual bench's components, and the words of `--virtual` that set them: `wire=50 vcc=4.6`. */
import { SIGNALS } from "../../chip/signals.js";
import { SegbenchError } from "../../errors/error.js";

interface Setting {
  readonly word: string;
  readonly least: number;
  readonly most: number;
  /** The value on an ordinary breadboard. Without one, the setting follows the fixture or another setting. */
  readonly usual?: number;
}

// biome-ignore format: a table
const SETTINGS = {
  /** Each line's wire, besides the pins at its ends. */
  wirePf:            { word: "wire",         least: 0,      most: 2000,    usual: 20 },
  outputWirePf:      { word: "output-wire",  least: 0,      most: 2000 },
  /** How much of that lies on the socket's side of the resistor. */
  socketShare:       { word: "split",        least: 0,      most: 1,       usual: 0.5 },
  outputSocketShare: { word: "output-split", least: 0,      most: 1 },
  seriesOhms:        { word: "series",       least: 0,      most: 100_000 },
  feedOhms:          { word: "feed",         least: 1,      most: 10_000,  usual: 220 },
  pinOhms:           { word: "pin",          least: 1,      most: 200,     usual: 25 },
  pullUpOhms:        { word: "pullup",       least: 5000,   most: 200_000, usual: 35_000 },
  /** Each resistor is off by up to this much, and each pull-up by half of it. */
  tolerancePercent:  { word: "spread",       least: 0,      most: 20,      usual: 2 },
  capacitorNf:       { word: "cap",          least: 0.1,    most: 100_000, usual: 100 },
  /** The share of that which its dielectric soaks up in each decade of time, and the share that it has lost at 5 V. */
  soakPercent:       { word: "soak",         least: 0,      most: 30,      usual: 0 },
  biasPercent:       { word: "bias",         least: 0,      most: 90,      usual: 0 },
  vcc:               { word: "vcc",          least: 3,      most: 5.5,     usual: 5 },
  /** On the board's supply: a sine, from peak to peak, and the rms of a slow wander. */
  rippleMillivolts:  { word: "ripple",       least: 0,      most: 1000,    usual: 0 },
  rippleHz:          { word: "ripple-hz",    least: 1,      most: 10_000,  usual: 1000 },
  wanderMillivolts:  { word: "wander",       least: 0,      most: 200,     usual: 0 },
  arefNf:            { word: "aref",         least: 0.1,    most: 1e6,     usual: 100 },
  bandgapVolts:      { word: "bandgap",      least: 0.9,    most: 1.3,     usual: 1.1 },
  /** The board's input thresholds, as shares of its supply. */
  risesAt:           { word: "rises-at",     least: 0.3,    most: 0.7,     usual: 0.52 },
  fallsAt:           { word: "falls-at",     least: 0.2,    most: 0.6,     usual: 0.42 },
  /** What each of the board's pins loses to ground when it is high. */
  leakNanoamps:      { word: "board-leak",   least: 0,      most: 100_000, usual: 1 },
  adcOffsetSteps:    { word: "offset",       least: -20,    most: 20,      usual: 0 },
  adcGain:           { word: "gain",         least: 0.9,    most: 1.1,     usual: 1 },
  adcNoiseSteps:     { word: "noise",        least: 0,      most: 20,      usual: 0.3 },
  /** Gives the board a clone's USB adapter, which holds bytes for this many ms. With 0 it has a genuine Uno's bridge. */
  cloneLatencyMs:    { word: "clone",        least: 0,      most: 32,      usual: 0 },
  seed:              { word: "bench-seed",   least: 0,      most: 2 ** 32, usual: 1 },
} as const satisfies Record<string, Setting>;

/** One line's own resistor, as in `series-c=2200`. */
const ONE_RESISTOR: readonly Setting[] = SIGNALS.map((signal) => ({
  ...SETTINGS.seriesOhms,
  word: `series-${signal}`,
}));

export interface Components extends Readonly<Record<keyof typeof SETTINGS, number>> {
  /** Each signal's resistor, with the inputs first. */
  readonly lineOhms: readonly number[];
}

export const COMPONENT_WORDS: readonly string[] = Object.values(SETTINGS).map(({ word }) => word);

export function isComponentWord(word: string): boolean {
  const [name = ""] = word.split("=");
  return COMPONENT_WORDS.includes(name) || ONE_RESISTOR.some((setting) => setting.word === name);
}

function givenValue({ word, least, most }: Setting, words: readonly string[]): number | undefined {
  const given = words.findLast((each) => each === word || each.startsWith(`${word}=`));
  if (given === undefined) return undefined;
  const text = given.slice(word.length + 1);
  if (/^-?\d+(\.\d+)?$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new SegbenchError("usage", `A virtual bench cannot have "${given}": ${word} takes ${least} to ${most}.`);
}

/** Reads the bench's words in a description, and passes over the chips'. */
export function parseComponents(description: string, fixtureOhms: number): Components {
  const words = description.split(/[\s;]+/);
  const values = Object.fromEntries(
    Object.entries<Setting>(SETTINGS).map(([name, setting]) => [name, givenValue(setting, words) ?? setting.usual]),
  );
  values.outputWirePf ??= values.wirePf;
  values.outputSocketShare ??= values.socketShare;
  values.seriesOhms ??= fixtureOhms;
  const lineOhms = ONE_RESISTOR.map((setting) => givenValue(setting, words) ?? values.seriesOhms ?? 0);
  return { ...(values as Omit<Components, "lineOhms">), lineOhms };
}
