/** What follows from a table of options, and what the tables must keep out of the station's page. */
import { expect, it } from "vitest";
import yargs from "yargs";
import { flagsOf, optionsFrom } from "../../../src/cli/options/flags.js";
import { callback, count, decimal, ofKind, onOff, required, text } from "../../../src/options/declaration.js";
import { read } from "../../support/manual.js";

const TABLE = {
  reelSize: required(count({ help: "Parts on the reel" })),
  supplyVolts: decimal({ help: "The supply", unit: "V" }),
  soakMs: ofKind("duration", { help: "How long to soak", flag: "soak" }),
  tray: text({ help: "Which tray", alias: "t" }),
  isDry: onOff({ help: "No chip is powered" }),
  onSoaked: callback(),
};

const optionsOf = (line) => optionsFrom(TABLE, yargs(line).options(flagsOf(TABLE)).strict().fail(false).parseSync());

it("gives a flag to each option that has help, in kebab case unless it names another", () =>
  expect(Object.keys(flagsOf(TABLE))).toEqual(["reel-size", "supply-volts", "soak", "tray", "is-dry"]));

it("reads each flag by its kind, and leaves out those that were not given", () => {
  expect(optionsOf("--reel-size 2,500")).toStrictEqual({ reelSize: 2500 });
  expect(optionsOf("--reel-size 1 --supply-volts 4.9V --soak 1m30s -t 007 --is-dry")).toStrictEqual({
    reelSize: 1,
    supplyVolts: 4.9,
    soakMs: 90_000,
    tray: "007",
    isDry: true,
  });
});

it.each([
  ["--tray a", /Missing required argument: reel-size/],
  ["--reel-size many", /--reel-size takes a whole number, not "many"/],
  ["--reel-size 1 --soak 5", /--soak takes a time such as/],
  ["--reel-size 1 --on-soaked x", /Unknown argument/],
])("refuses %s", (line, message) => expect(() => optionsOf(line)).toThrow(message));

// The build itself fails if the page imports one of Node's modules.
it("brings its labels into the station's page, and not zod", () => {
  const page = read("dist/station/assets/app.js");
  expect([page.includes("Purchase order"), page.includes("ZodError")]).toEqual([true, false]);
});
