/** What a reference set takes, and what it says of a chip. */
import { beforeAll, describe, expect, it } from "vitest";
import { identifyPart } from "../../../src/checks/limits/identify.js";
import { measurePart } from "../../../src/checks/measure.js";
import { compareWithSet } from "../../../src/checks/reference/compare.js";
import { admit, withoutMember } from "../../../src/checks/reference/members.js";
import { mixtureIn } from "../../../src/checks/reference/one-die.js";
import { compareText } from "../../../src/reports/measurement-text.js";
import { plain } from "../../../src/reports/text.js";
import { newcomers, setOf } from "../../support/reference-sets.js";
import { wiredDriver } from "../../support/wired-driver.js";

const MC14543B = identifyPart("MC14543B");
const FAST_CORNER = "speed=0.74 drive=1.37 cpd=180";
let tick = 0;
const measured = async (chip) => ({ ...(await measurePart(wiredDriver(chip), MC14543B)), startedAt: `time ${tick++}` });
const compared = (chip, set) => compareWithSet(wiredDriver(chip), set);

let [nominal, hc, good] = [];
beforeAll(async () => {
  nominal = [await measured("speed=0.95 cpd=140"), await measured(""), await measured("speed=1.05 cpd=152")];
  hc = await measured("MM74HC4543");
  good = setOf(MC14543B, nominal);
});
const adding = (results, { to = good, force = false, label = {} } = {}) =>
  admit("good", to ?? undefined, newcomers(MC14543B, results, label), force);

describe("a set", () => {
  it.each(["MM74HC4543", "HEF4543B", "CD4543B", "TI-CD4543B", "cpd=60", "vt=0.8"])("refuses %s", async (chip) => {
    const admission = adding([await measured(chip)]);
    expect([admission.set, admission.refusal.code]).toEqual([undefined, "unlike-the-set"]);
  });

  it("refuses from its second part on, and says what differs", () =>
    expect(adding([hc], { to: setOf(MC14543B, nominal.slice(0, 1)) }).refusal.message).toMatch(
      /unlike those of "good".\n {2}the mean delay is about \d+ ns[\s\S]*more than the difference between a process's corners/,
    ));

  it("is not begun from parts of several dies", () =>
    expect(adding([...nominal, hc], { to: null }).refusal.code).toBe("would-mix-the-set"));

  it("is not begun with an HC die under a B-series marking, unless forced", () => {
    expect(adding([hc], { to: null }).refusal.code).toBe("reference-of-hc-die");
    expect(adding([hc], { to: null, force: true }).added).toBe(1);
  });

  it("compares by what electrical figures it has, however few, and says when it has none", async () => {
    const timedOnly = nominal.map((result) => ({ ...result, signature: null, electrical: [] }));
    expect(adding(timedOnly, { to: null }).cautions).toMatchObject([{ code: "references-lack-electrical" }]);
    expect((await compared("vt=0.8", setOf(MC14543B, [...timedOnly, nominal[1]]))).verdict).toBe("different");
  });

  it("says that a chip may be one that it has, unless serials tell them apart", async () => {
    const again = await measured("");
    expect(adding([again]).cautions).toMatchObject([{ code: "may-be-same-chip", params: { member: 2 } }]);
    expect(adding([await measured("cpd=160 drive=1.1")]).cautions).toEqual([]);
    const labelled = adding([nominal[1]], { to: null, label: { serial: "1" } }).set;
    expect(adding([again], { to: labelled, label: { serial: "2" } }).cautions).toEqual([]);
  });

  it("does not give up its only part", () =>
    expect(() => withoutMember(setOf(MC14543B, [hc]), 1)).toThrow(/Remove the whole set/));
});

describe("a mixed set", () => {
  it("gives no consistent, until its odd part is taken out", async () => {
    const { set, cautions } = adding([hc], { force: true });
    expect(cautions).toMatchObject([{ code: "references-mixed", params: { members: [4] } }]);
    for (const chip of ["", "MM74HC4543", "HEF4543B"])
      expect(await compared(chip, set)).toMatchObject({
        verdict: "inconclusive",
        warnings: expect.arrayContaining([cautions[0].message]),
      });
    expect((await compared("stuck0=a", set)).verdict).toBe("different");
    expect((await compared("", withoutMember(set, 4))).verdict).toBe("consistent");
  });

  it("takes no more of its odd die, and blames no part where no die has the most", async () => {
    expect(adding([await measured("MM74HC4543")], { to: setOf(MC14543B, [...nominal, hc]) }).refusal).toBeDefined();
    expect(mixtureIn(setOf(MC14543B, [nominal[0], hc])).message).toMatch(/none has the most/);
  });

  it("is not one of a process's two corners", async () => {
    const corners = [await measured(FAST_CORNER), await measured("speed=1.35 drive=0.76 cpd=128")];
    expect(mixtureIn(setOf(MC14543B, [...nominal, ...corners]))).toBeUndefined();
  });
});

describe("a chip", () => {
  const noteOn = ({ cautions }) => cautions.some(({ code }) => code === "within-process-corners");

  it("of a maker's fast corner is consistent with nominal references", async () =>
    expect((await compared(FAST_CORNER, good)).verdict).toBe("consistent"));

  it("that differs is said to be within a process's corners only where it is", async () => {
    const results = [await compared("speed=0.62", good), await compared("speed=0.35", good)];
    expect(results.map((result) => [result.verdict, noteOn(result)])).toEqual([
      ["different", true],
      ["different", false],
    ]);
  });
});

describe("a comparison's text", () => {
  const rowsOf = async (chip) => compareText(await compared(chip, good), plain).match(/^ +(overall|segment-.) .*$/gm);

  it("leaves no delay of a far faster die without a remark", async () => {
    const [overall, ...segments] = await rowsOf("MM74HC4543");
    expect(overall).toMatch(/differs$/);
    expect(segments).toEqual(Array(7).fill(expect.stringMatching(/(faster, in proportion|differs)$/)));
  });

  it("calls a slower die's delays slower", async () =>
    expect((await rowsOf("speed=1.7")).at(-1)).toMatch(/slower, in proportion$/));

  it("has no remark on a chip whose speed matches", async () =>
    expect((await rowsOf("speed=1.1")).join()).not.toMatch(/proportion|differs/));
});
