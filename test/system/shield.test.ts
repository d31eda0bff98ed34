/** The shield's committed files. Each check is also shown a board that is wrong. It needs KiCad 6 and gerbv. */
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { parse as parseCsv } from "csv-parse/sync";
import { strFromU8, unzipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { fabricate, shieldFiles } from "../../fixtures/shield/generator/outputs.js";
import { ROOT } from "../support/cli.js";
import { adapterRoomOf, bodiesOf, boxAround, printsOf, raisedKnobOf } from "../support/shield/assembly.js";
import { isAt, misfitsOf, partsOfBoard } from "../support/shield/board.js";
import { partsOnCopper } from "../support/shield/copper.js";
import { holesOf, inkOf, leastGap, type Plots, type Point, padsOf, plotWith } from "../support/shield/gerber.js";
import { wiringFor, wiringOf } from "../support/shield/netlist.js";
import { numbersOf, one, parse } from "../support/shield/s-expression.js";
import { partsOfSchematic } from "../support/shield/schematic.js";

const FOLDER = join(ROOT, "fixtures/shield");
const read = (name) => readFileSync(join(FOLDER, name), "utf8");
const [BOARD, SCHEMATIC] = [read("shield.kicad_pcb"), read("shield.kicad_sch")];
const PLOTS = Object.fromEntries(
  Object.entries(unzipSync(readFileSync(join(FOLDER, "gerbers.zip")))).map(([name, bytes]) => [name, strFromU8(bytes)]),
);
const WIRING = wiringFor(JSON.parse(read("../uno.json")));
/** The manual's section on the shield, as one line. */
const MANUAL = read("../../docs/wiring.md")
  .split(/^## /m)
  .find((section) => section.startsWith("The shield"))
  .replace(/\s+/g, " ");

const pinsOf = (name: string): Point[] =>
  partsOfBoard(BOARD)
    .find(({ reference }) => reference === name)
    .pins.map(({ at }) => at);

/** A change that finds nothing to change would leave a good board, and prove nothing. */
function changed(text, pattern, replacement) {
  const result = text.replace(pattern, replacement);
  expect(result).not.toBe(text);
  return result;
}

const swapped = (text, one, other) =>
  changed(text, new RegExp(`${one}|${other}`, "g"), (found) => (found === one ? other : one));
/** In KiCad's coordinates, in which the Uno's corner is at 100, 120. */
const withTrack = (from, to, width = 0.3) =>
  changed(BOARD, /\)\s*$/, `(segment (start ${from}) (end ${to}) (width ${width}) (layer "F.Cu") (net 1)))`);
const WRONG_BOARDS = {
  "a track is missing": () => changed(BOARD, /\(segment \(start 139\.37 97\.775\).*\n/, ""),
  "a via is missing": () => changed(BOARD, /\(via .*\n/, ""),
  "two of the socket's pins are bridged": () => withTrack("141.91 90.155", "144.45 90.155"),
};

describe("the design rules", () => {
  it("are kept, and nothing is unconnected", () => expect(fabricate(BOARD).violations).toEqual([]));

  it.each([
    ["unconnected_items", WRONG_BOARDS["a track is missing"]],
    ["clearance", WRONG_BOARDS["two of the socket's pins are bridged"]],
    ["copper_edge_clearance", () => withTrack("113.2 80", "113.2 90")],
    ["track_width", () => withTrack("115 72", "115 75", 0.1)],
    ["drill_out_of_range", () => changed(BOARD, "(drill 0.4)", "(drill 0.2)")],
  ])("notice %s", (rule, wrong) => expect(fabricate(wrong()).violations.join()).toContain(`[${rule}]`));
});

describe("the netlist of uno.json", () => {
  it("is the schematic's", () => expect(wiringOf(partsOfSchematic(SCHEMATIC))).toEqual(WIRING));
  it("is the board's", () => expect(wiringOf(partsOfBoard(BOARD))).toEqual(WIRING));
  it("is that of the copper in the zip", () =>
    expect(wiringOf(partsOnCopper(partsOfBoard(BOARD), PLOTS))).toEqual(WIRING));

  it.each([
    ["f and g are in the alphabet's order", () => swapped(SCHEMATIC, 'number "14"', 'number "15"')],
    ["a label is misspelt", () => changed(SCHEMATIC, 'label "D7"', 'label "D1"')],
    ["a wire is missing", () => changed(SCHEMATIC, /\(wire .*\n/, "")],
    ["the feed is wrong", () => changed(SCHEMATIC, '"Value" "220"', '"Value" "330"')],
  ])("is not a schematic's in which %s", (_, wrong) => expect(wiringOf(partsOfSchematic(wrong()))).not.toEqual(WIRING));

  it.each([
    ["f and g are in the alphabet's order", () => swapped(BOARD, 'pad "14"', 'pad "15"')],
    ["the feed is wrong", () => changed(BOARD, 'value "220"', 'value "1k"')],
    ["the LED is the wrong way round", () => changed(BOARD, /(LED_3mm[\s\S]*?pad )"1"([\s\S]*?pad )"2"/, '$1"2"$2"1"')],
  ])("is not a board's on which %s", (_, wrong) => expect(wiringOf(partsOfBoard(wrong()))).not.toEqual(WIRING));

  it.each(Object.entries(WRONG_BOARDS))("is not that of copper in which %s", (_, wrong) =>
    expect(wiringOf(partsOnCopper(partsOfBoard(BOARD), fabricate(wrong()).plots))).not.toEqual(WIRING),
  );
});

describe("the headers", () => {
  it("lie where an Uno's are, and the board clears its USB socket", () => expect(misfitsOf(BOARD)).toEqual([]));

  it.each([
    ["mirrored", () => swapped(BOARD, " 117.46", " 69.2"), "no pin for D8"],
    [
      "on the grid, without the Uno's odd gap",
      () => changed(BOARD, "(at 118.796 69.2)", "(at 117.78 69.2)"),
      "no pin for D8",
    ],
    [
      "on a board as long as the Uno",
      () => changed(BOARD, /\((start|end) 112\.7 /g, "($1 100 "),
      "it lies on the USB socket",
    ],
  ])("do not fit when they are %s", (_, wrong, misfit) => expect(misfitsOf(wrong())).toContain(misfit));
});

describe("the silkscreen", () => {
  const MASK_MARGIN = numbersOf(one(parse(BOARD), "setup"), "pad_to_mask_clearance")[0];
  const SIDES = [
    { side: "top", layer: "F.SilkS", silkscreen: ".gto", copper: ".gtl" },
    { side: "bottom", layer: "B.SilkS", silkscreen: ".gbo", copper: ".gbl" },
  ];
  const gapToOpenings = (plots: Plots, silkscreen: string, copper: string): number =>
    leastGap(inkOf(plotWith(plots, silkscreen)), padsOf(plotWith(plots, copper))) - MASK_MARGIN;

  it.each(SIDES)("keeps 0.15 mm from every pad's opening in the mask of the $side side", ({ silkscreen, copper }) =>
    expect(gapToOpenings(PLOTS, silkscreen, copper)).toBeGreaterThanOrEqual(0.15),
  );

  it.each(SIDES)("does not with a line 0.1 mm from one on the $side side", ({ layer, silkscreen, copper }) => {
    // A0's opening has a radius of 0.9 mm, and the line's edge passes 1 mm from its centre.
    const line = `(gr_line (start 149.7 116) (end 149.7 119) (layer "${layer}") (width 0.2))`;
    const { plots } = fabricate(changed(BOARD, /\)\s*$/, `${line})`));
    expect(gapToOpenings(plots, silkscreen, copper)).toBeCloseTo(0.1, 3);
  });

  it("gives R15's value beside it, where no part and no adapter hides it", () => {
    const bodies = bodiesOf(BOARD);
    const covers = [...Object.values(bodies), adapterRoomOf(BOARD)];
    const inView = printsOf(BOARD).filter(({ words, box }) => words.includes("220") && leastGap([box], covers) > 0);
    expect(inView).toHaveLength(1);
    const { box } = inView[0];
    expect(leastGap([box], [bodies.R15])).toBe(leastGap([box], covers));
    expect(leastGap([box], [bodies.R15])).toBeLessThan(1);
    expect(leastGap([box], inkOf(plotWith(PLOTS, ".gto"))), "it is plotted too").toBeLessThan(0);
  });
});

describe("the 5V test point", () => {
  it("is joined by copper to the Uno's 5V pin, and to nothing else", () => {
    const pins = partsOnCopper(partsOfBoard(BOARD), PLOTS).flatMap(({ value, pins }) =>
      pins.map(({ uno, net }) => ({ name: uno ? `the Uno's ${uno}` : value, net })),
    );
    const supply = pins.find(({ name }) => name === "the Uno's 5V").net;
    const joined = pins.filter(({ net }) => net === supply).map(({ name }) => name);
    expect(joined.sort()).toEqual(["5V", "the Uno's 5V"]);
  });

  it("is 5 mm or more from every other pad, so that a meter's clip shorts nothing", () => {
    const [place] = pinsOf("TP3");
    const pads = padsOf(plotWith(PLOTS, ".gtl"));
    const own = pads.find(({ at }) => isAt(at, place));
    const distances = pads.filter((pad) => pad !== own).map(({ at }) => Math.hypot(at[0] - place[0], at[1] - place[1]));
    expect(Math.min(...distances)).toBeGreaterThanOrEqual(5);
  });
});

it.each([".gtl", ".gbl"])(
  "the socket's holes are 1.1 mm, each in a ring of 0.3 mm or more in the %s file",
  (copper) => {
    const [holes, pads] = [holesOf(plotWith(PLOTS, ".drl")), padsOf(plotWith(PLOTS, copper))];
    const drilled = pinsOf("U1").map((pin) => {
      const { diameter } = holes.find(({ at }) => isAt(at, pin));
      const { size } = pads.find(({ at }) => isAt(at, pin));
      return { diameter, ring: Number(((Math.min(...size) - diameter) / 2).toFixed(3)) };
    });
    expect(drilled.map(({ diameter }) => diameter)).toEqual(Array(16).fill(1.1));
    expect(Math.min(...drilled.map(({ ring }) => ring))).toBeGreaterThanOrEqual(0.3);
  },
);

describe("the SO-16 adapter", () => {
  const [room, socketPins] = [adapterRoomOf(BOARD), pinsOf("U1")];
  const pinField = boxAround(socketPins);

  it("is asked for with its rows as far apart as the socket's, in the parts list and in the manual", () => {
    const { Description } = parseCsv(read("parts.csv"), { columns: true }).find(({ Value }) => Value === "SO-16");
    expect(Math.min(...pinField.size)).toBeCloseTo(7.62, 3);
    expect(Description).toContain("rows are 7.62 mm apart");
    expect(MANUAL).toContain("SO-16 adapter whose rows are 7.62 mm apart");
  });

  it("has the room that the manual gives it, centred on the socket's pins", () => {
    const [along, across] = room.size.map((length) => Number(length.toFixed(2)));
    expect(MANUAL).toContain(`${along} mm along the rows and ${across} mm across`);
    expect(isAt(room.at, pinField.at)).toBe(true);
  });

  it("stays 0.5 mm or more from the raised lever", () =>
    expect(leastGap([room], [raisedKnobOf(socketPins)])).toBeGreaterThanOrEqual(0.5));

  it.each(["TP1", "TP2", "TP3", "SW1", "LED1"])("does not cover %s", (reference) =>
    expect(leastGap([room], [bodiesOf(BOARD)[reference]])).toBeGreaterThan(0),
  );
});

it("the title blocks, both silkscreens, the Gerber files and the manual say revision B", () => {
  const titled = [BOARD, SCHEMATIC].map((text) => one(one(parse(text), "title_block"), "rev")[1]);
  const printed = [...BOARD.matchAll(/gr_text ".* rev (\w+)".*layer "(.)\.SilkS"/g)].map(
    ([, revision, side]) => `${side} ${revision}`,
  );
  const plotted = Object.values(PLOTS).flatMap((plot) => plot.match(/TF\.ProjectId,.*,(\w+)\*/)?.[1] ?? []);
  expect(titled).toEqual(["B", "B"]);
  expect(printed.sort()).toEqual(["B B", "F B"]);
  expect(plotted).toEqual(Array(7).fill("B"));
  expect(MANUAL).toContain("revision B");
});

it("the parts list has each part of the board once, under its value", () => {
  const rows = parseCsv(read("parts.csv"), { columns: true });
  const listed = rows.flatMap(({ References, Value }) =>
    (References.match(/\w+/g) ?? []).map((each) => `${each} ${Value}`),
  );
  const placed = partsOfBoard(BOARD).map(({ reference, value }) => `${reference} ${value.replace(/^1x\d+/, "1x40")}`);
  expect(listed.sort()).toEqual(placed.sort());
  expect(rows.filter((row) => !row["Least rating"] || !row.Maker || !row["Part number"])).toEqual([]);
});

it("the committed files are what the sources make, and one that is stale, missing or left over is noticed", async () => {
  const made = await shieldFiles();
  const isOutput = (name) =>
    !/^generator|\.kicad_prl$|-backups|fp-info-cache/.test(name) && statSync(join(FOLDER, name)).isFile();
  const names = readdirSync(FOLDER, { recursive: true }).filter(isOutput);
  const committed = Object.fromEntries(names.map((name) => [name, readFileSync(join(FOLDER, name))]));
  const differing = (files) =>
    Object.keys({ ...made, ...files }).filter(
      (name) => !(name in made) || !files[name]?.equals(Buffer.from(made[name])),
    );
  expect(differing(committed), "npm run shield makes them again").toEqual([]);

  const wrong = {
    "shield.kicad_pcb": Buffer.from(WRONG_BOARDS["a via is missing"]()),
    "top.svg": undefined,
    "old.zip": Buffer.of(),
  };
  expect(differing({ ...committed, ...wrong })).toEqual(Object.keys(wrong));
});
