/** What the doctor says of the link and of crossed wires, through the firmware image. */
import { describe, expect, it } from "vitest";
import { examine } from "../../../src/checks/doctor/doctor.js";
import { onBench } from "../../support/emulated.js";
import { BARE } from "../../support/fixtures.js";

const kinds = (result) => result.findings.map(({ kind, signals }) => [kind, ...signals].join(" "));

describe("the doctor", () => {
  const { inputs, segments } = BARE;
  const examined = (options) => onBench(options, ({ boardDriver: driver }) => examine(driver));

  it("finds a sound bench sound, at the best rate that works", async () => {
    expect(await examined({ line: { maxBaud: 250_000 } })).toMatchObject({
      verdict: "pass",
      findings: [],
      bestBaud: 250_000,
    });
  });

  it.each([
    [{ segments: { ...segments, f: "D9", g: "D8" } }, "swapped f g", "D8 goes to pin 15 (f), D9 goes to pin 14 (g)"],
    [{ inputs: { ...inputs, A: "D3", B: "D2" } }, "swapped A B", "D2 goes to pin 5 (A), D3 goes to pin 3 (B)"],
    [{ segments: { ...segments, a: "A1", b: "A2", c: "A0" } }, "swapped a b c", "Move the wires"],
    [{ segments: { ...segments, d: "D12" }, button: undefined }, "open d", "A3 goes to pin 12 (d)"],
  ])("says which wires to move (%#)", async (wiring, finding, advice) => {
    const result = await examined({ wiring });
    expect([result.verdict, ...kinds(result)]).toEqual(["error", finding]);
    expect(result.findings[0].message).toContain(advice);
  });

  it("reports a line that is bad at every rate", async () => {
    expect(kinds(await examined({ line: { errorRate: 1 / 1000 } }))).toEqual(["link"]);
  });
});
