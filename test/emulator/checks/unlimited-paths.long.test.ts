/** A path with no limit is judged by no other path's, in any test that reads at the part's own speed. */
import { describe, expect, it } from "vitest";
import { onBenchForFigures } from "../../support/emulated.js";

// An MC14543B typically rises in 605 ns, falls in 505 ns, and needs a set-up time of 175 ns.
const SETUP_ONLY = { part: "TC4543BP", sheet: { name: "Set-up", timing: { setup: 350 } } };
const FALL_ONLY = { part: "TC4543BP", sheet: { name: "Falling", timing: { tPHL: { limit: 700, typical: 505 } } } };

// From 0 to 8, g rises and nothing falls.
const LATE_TO_RISE = "MC14543B late=0>8:1000";
const LATE_TO_FALL = "MC14543B late=8>0:1000";
/** The shortest run. With this seed, it has both of those transitions. */
const STRESS = { suite: "stress", seed: 8, forMs: 1 };

describe.each([
  ["measure", (bench, part) => bench.measure({ ...part, electrical: false })],
  ["a run at speed", (bench, part) => bench.run({ ...part, vectors: [0, 0, 8, 0], atSpeed: true })],
])("%s", (_, test) => {
  const resultOf = (chip, part) => onBenchForFigures({ chip }, (bench) => test(bench, part));

  it("passes a typical part on a sheet that has only a set-up time, and lists its delays as not tested", async () => {
    const { verdict, notTested } = await resultOf("MC14543B", SETUP_ONLY);
    expect(verdict).toBe("pass");
    expect(notTested).toContainEqual(expect.stringMatching(/^data-rise, data-fall, .*the sheet gives none/));
  });

  it("passes a late rise on a sheet that limits only the falls, and fails a late fall", async () => {
    expect((await resultOf(LATE_TO_RISE, FALL_ONLY)).verdict).toBe("pass");
    const { verdict, findings } = await resultOf(LATE_TO_FALL, FALL_ONLY);
    expect([verdict, findings[0].message]).toEqual(["fail", expect.stringMatching(/g takes .* to fall .* 700 ns/)]);
  });
});

describe("the stress suite", () => {
  const stress = (chip, part) => onBenchForFigures({ chip }, (bench) => bench.run({ ...part, ...STRESS }));
  const hasSlowedDown = ({ checks }) => checks.some(({ name }) => name === "full-speed");

  it("passes a typical part on a sheet that has only a set-up time", async () =>
    expect((await stress("MC14543B", SETUP_ONLY)).verdict).toBe("pass"));

  it("keeps the pace of the paths that have a limit, and fails a late one", async () => {
    const result = await stress(LATE_TO_FALL, FALL_ONLY);
    expect([result.verdict, result.findings[0].kind, hasSlowedDown(result)]).toEqual(["fail", "timing", false]);
  });

  it("slows down for a late path that has none, and says so", async () => {
    const result = await stress(LATE_TO_RISE, FALL_ONLY);
    expect([result.verdict, hasSlowedDown(result)]).toEqual(["pass", true]);
    expect(result.stress.readAfterNs).toBeGreaterThan(1650);
  });

  it("does not take a stray wrong reading for lateness, even on a sheet that limits one path alone", async () => {
    const sheet = { name: "Blanking", timing: { "bi-fall": 700 } };
    const result = await stress("MC14543B rare=c:20000", { part: "TC4543BP", sheet });
    expect([result.verdict, hasSlowedDown(result)]).toEqual(["fail", false]);
  });
});
