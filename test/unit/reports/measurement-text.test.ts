import { expect, it } from "vitest";
import { identifyPart } from "../../../src/checks/limits/identify.js";
import { measurePart } from "../../../src/checks/measure.js";
import { measureText } from "../../../src/reports/measurement-text.js";
import { plain } from "../../../src/reports/text.js";
import { wiredDriver } from "../../support/wired-driver.js";

async function measured(chip, marking) {
  const result = await measurePart(wiredDriver(chip), identifyPart(marking));
  const text = measureText(result, plain);
  const [, listed] = /^Not tested:\n((?: {2}.*\n)+)/m.exec(text);
  return { result, text, lines: listed.trim().split("\n  ") };
}

const ANY_BENCH = expect.stringMatching(/^other supplies and temperatures.*no such bench/);

it("lists as not tested neither what its table shows nor what holds for every bench, and the record keeps both", async () => {
  const { result, text, lines } = await measured("HEF4543B", "HEF4543B");
  expect(lines.filter((line) => /against its limit|ph-rise|10 V/.test(line))).toEqual([]);
  expect(lines).toContainEqual(expect.stringContaining("sink current of f, g"));
  expect(lines.at(-1)).toEqual(ANY_BENCH);
  expect(text).toMatch(/^ {2}hold .* unresolved$[\s\S]*^Unresolved: /m);
  expect(result.notTested.join("\n")).toMatch(/10 V[\s\S]*ph-rise[\s\S]*hold against its limit/);
});

it.each([
  ["MC14543B", "TC4543BP", "the limits of the TC4543BP"],
  ["stuck0=c", "MC14543B", "timing against the sheet: the chip did not pass"],
])("leads with what was left out of %s, marked %s", async (chip, marking, first) => {
  const { text, lines } = await measured(chip, marking);
  expect(lines[0]).toContain(first);
  expect(text).not.toContain("Unresolved: ");
});

it("keeps the lines that bear on a pass of this part, such as a limit that holds at another supply", async () => {
  expect((await measured("MM74HC4543", "MM74HC4543")).lines).toContainEqual(
    expect.stringMatching(/^supply current at 6 V/),
  );
});
