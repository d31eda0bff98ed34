import { expect, it } from "vitest";
import { sharedReadings } from "../../../src/checks/shared-readings.js";
import { onBenchForFigures } from "../../support/emulated.js";

/** Counts from now on how often the bandgap is read by itself, and the lines' capacitance is measured. */
function countReadings(driver) {
  const counts = { bandgap: 0, lines: 0 };
  const { probe } = driver;
  driver.probe = (scripts) => {
    const steps = scripts.flat();
    if (scripts.length === 1 && steps.some(({ line, count }) => line === "bandgap" && count === 16)) counts.bandgap++;
    if (steps.some(({ action, toggle }) => action === "search" && toggle === "LD")) counts.lines++;
    return probe(scripts);
  };
  return counts;
}

const part = "HEF4543B";

it.each([
  ["measure", "", (session) => session.measure({ part, electrical: false }), 1],
  ["a run at speed", "", (session) => session.run({ part, atSpeed: true }), 1],
  ["the doctor, with a wire off", "open=c", (session) => session.doctor(), 1],
  ["a failure that is confirmed", "speed=3", (session) => session.measure({ part, electrical: false }), 2],
])("measures the bench no more often than it must for %s", (_, defect, call, times) =>
  onBenchForFigures({ chip: `${part} ${defect}` }, async (session) => {
    const counts = countReadings(session.boardDriver);
    await call(session);
    expect(counts).toEqual({ bandgap: times, lines: times });
  }),
);

it("takes a reading again once a long run has made it stale", async () => {
  let now = 0;
  const shared = sharedReadings({ now: () => now, probe: async () => [[0, now === 0 ? 16 * 256 : 16 * 512]] });
  const shares = [];
  for (now of [0, 5000, 60_000]) shares.push(await shared.bandgapShare());
  expect(shares).toEqual([0.25, 0.25, 0.5]);
});
