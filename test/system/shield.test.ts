/** The shield's committed files. Each check is also shown a board that is wrong. It needs KiCad 6 and gerbv. */
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { parse as parseCsv } from "csv-parse/sync";
import { strFromU8, unzipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { fabricate, shieldFiles } from "../../fixtures/shield/generator/outputs.js";
import { ROOT } from "../support/cli.js";
import { misfitsOf, partsOfBoard } from "../support/shield/board.js";
import { partsOnCopper } from "../support/shield/copper.js";
import { wiringFor, wiringOf } from "../support/shield/netlist.js";
import { partsOfSchematic } from "../support/shield/schematic.js";

const FOLDER = join(ROOT, "fixtures/shield");
const read = (name) => readFileSync(join(FOLDER, name), "utf8");
const [BOARD, SCHEMATIC] = [read("shield.kicad_pcb"), read("shield.kicad_sch")];
const PLOTS = Object.fromEntries(
  Object.entries(unzipSync(readFileSync(join(FOLDER, "gerbers.zip")))).map(([name, bytes]) => [name, strFromU8(bytes)]),
);
const WIRING = wiringFor(JSON.parse(read("../uno.json")));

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
