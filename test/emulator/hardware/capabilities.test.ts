/** What each bench says it can do, against the table in docs/boards.md. */
import { expect, it } from "vitest";
import { can, capabilitiesOf } from "../../../src/hardware/capabilities.js";
import { loadFixture } from "../../../src/hardware/fixture-file.js";
import { BOOTED_FIRMATA, FIRMWARE_1_0, FIRMWARE_1_1, onBench } from "../../support/emulated.js";

const OF_FIRMWARE_1_0 = ["standard-suite", "late-outputs", "partly-open-outputs", "timing"];
const ANALOG = ["analog-a", "analog-b", "analog-c", "analog-d", "analog-e"];
const OF_STANDARD_FIXTURE = ["switched-supply", "supply-sensing", "discharge", "series-resistors", ...ANALOG];

it.each([
  ["the bundled firmware", {}, [...OF_FIRMWARE_1_0, "at-speed", "probe", "climb", "segment-volts"]],
  ["firmware 1.1", { image: FIRMWARE_1_1 }, [...OF_FIRMWARE_1_0, "at-speed", "probe", "segment-volts"]],
  ["firmware 1.0", { image: FIRMWARE_1_0 }, OF_FIRMWARE_1_0],
  ["Firmata", BOOTED_FIRMATA["2.5"], ["segment-volts"]],
])("lists the capabilities of %s in a result", (_, board, ofDriver) =>
  onBench(board, async (bench) => {
    const { capabilities } = await bench.run({ vectors: [1, 2] });
    expect(capabilities).toEqual([...ofDriver, ...OF_STANDARD_FIXTURE]);
  }),
);

it.each([
  ["no sense wire", { sense: undefined }, ["supply-sensing"]],
  ["VDD tied to 5 V", { power: undefined }, ["switched-supply", "supply-sensing"]],
  ["469 Ω", { seriesOhms: 469 }, ["discharge", "series-resistors"]],
  ["470 Ω", { seriesOhms: 470 }, []],
  ["2200 Ω", { seriesOhms: 2200 }, []],
  ["2201 Ω", { seriesOhms: 2201 }, ["discharge"]],
])("finds what a fixture with %s lacks", async (_, wiring, lacking) => {
  const driver = { identity: { fixture: { ...(await loadFixture()), ...wiring } } };
  expect(OF_STANDARD_FIXTURE.filter((capability) => !can(driver, capability))).toEqual(lacking);
});

it("goes by what a driver has, and not by the name of its firmware", () =>
  onBench({}, async ({ boardDriver }) => {
    boardDriver.identity = { ...boardDriver.identity, driver: "firmata", firmware: "segbench 1.0" };
    expect(capabilitiesOf(boardDriver)).toContain("climb");
  }));
