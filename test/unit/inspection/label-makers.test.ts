import { describe, expect, it } from "vitest";
import { parseLabel } from "../../../src/inspection/label/label.js";
import { describeLot } from "../../../src/library/lot-options.js";
import { eciaLabel, PRINTED_LABELS } from "../../support/labels.js";
import { ledger } from "../../support/lot-ledger.js";

const opened = (label, options = {}) => describeLot("L", { label, all: true, ...options });
const codesIn = (messages) => messages.map(({ code }) => code);

describe("a label with twelve digits for its part", () => {
  const reel = PRINTED_LABELS["Nexperia's"].text;

  it("opens a lot of its type", async () => {
    const { lot, cautions } = await opened(reel);
    expect([lot.markedPart.marking, lot.plan.lotSize, cautions]).toEqual(["HEF4543BP", 1000, []]);
  });

  it("draws no warning where that type is given too", async () => {
    const { lot, cautions } = await opened(reel, { part: "HEF4543BP" });
    expect([cautions, ledger({}, lot).status().warnings]).toEqual([[], []]);
  });

  it.each([
    ["no type", []],
    ["Digi-Key's number", ["30P1727-HEF4543BTCT-ND"]],
    ["anything of Digi-Key's in 30P", ["30PHEF4543BT-REEL", "11ZPICK"]],
  ])("and %s needs the part to be given, and names no other part", async (_, fields) => {
    const label = eciaLabel("1P933370000652", "Q10", ...fields);
    await expect(opened(label)).rejects.toThrow(/needs a part.*\n.*only as the maker's number 933370000652/);
    expect(codesIn((await opened(label, { part: "HEF4543BT" })).cautions)).toEqual(["label-without-type"]);
  });
});

describe("TI's own label", () => {
  const reel = PRINTED_LABELS["TI's"].text;

  it("has its date code checked", async () => {
    const { lot, cautions } = await opened(reel.replace("D2338", "D2357"));
    expect([lot.dateCode, codesIn(cautions)]).toEqual(["2357", ["date-code-impossible"]]);
  });

  it("settles whose sheet applies to a code that others use too", async () =>
    expect((await opened(reel.replace("BPWR", "BE"))).part).toMatchObject({
      maker: "Texas Instruments",
      caveat: null,
    }));

  it("is the only one whose supplier code names a maker", () =>
    expect(parseLabel(reel.replace("V0033317", "V0012345")).maker).toBeUndefined());
});

describe("the maker on a label", () => {
  async function makerWarningsOf(part, maker, options) {
    const { lot, cautions } = await opened(eciaLabel(`1P${part}`, `1V${maker}`, "Q25"), options);
    const ofMaker = (messages) => messages.filter(({ code }) => code === "label-names-another-maker");
    return { onOpening: ofMaker(cautions), inStatus: ofMaker(ledger({}, lot).status().cautions) };
  }

  it.each([
    ["MC14543BDR2G", "Texas Instruments", "onsemi"],
    ["MC14543BCP", "Lucky Chip Co.", "onsemi"],
    ["HEF4543BT,653", "onsemi", "Nexperia"],
    ["CD4543BPWR", "Tudi", "Texas Instruments"],
    ["MM74HC4543N", "Philips", "National Semiconductor"],
    ["TC4543BF", "NXP", "Toshiba"],
    ["CD4543BE", "Texas Instruments", "Tudi", { maker: "Tudi" }],
    ["CD4543BE", "Tudi", "Texas Instruments", { part: "CD4543BPWR" }],
    ["MC14543BCP", "Nexperia", "onsemi", { part: "HEF4543BT" }],
  ])("of %s draws a lasting warning as %s, where %s is expected", async (part, printed, expected, options) => {
    const warnings = [{ message: expect.stringContaining(`another maker than ${expected}: ${printed}.`) }];
    expect(await makerWarningsOf(part, printed, options)).toMatchObject({ onOpening: warnings, inStatus: warnings });
  });

  it.each([
    ...["Motorola", "ON Semiconductor", "ONSEMICONDUCTOR", "onsemi / Fairchild", "Rochester Electronics, LLC"].map(
      (maker) => ["MC14543BCP", maker],
    ),
    ...["Philips", "NXP USA Inc.", "NXPSEMICONDUCTORS", "Nexperia", "Mouser", "004711", "N/A"].map((maker) => [
      "HEF4543BT",
      maker,
    ]),
    ...["Harris Corporation", "RCA", "T.I.", "TEXASINSTRUMENTS"].map((maker) => ["CD4543BPWR", maker]),
    ...["National", "Fairchild", "onsemi", "Texas Instruments"].map((maker) => ["MM74HC4543N", maker]),
    ...["Lucky Chip Co.", "Tudi", "Fairchild"].map((maker) => ["CD4543BE", maker]),
    ["74HC4543", "Nexperia"],
    ["CD4543BCN", "National Semiconductor"],
    ["HCF4543BE", "SGS-Thomson"],
    ["CD4543BE", "Harris", { maker: "TI" }],
    ["CD4543BE", "Shenzhen Tudi Electronics", { maker: "Tudi" }],
    ["MC14543BCP", "onsemi", { part: "HEF4543BT" }],
  ])("of %s draws none as %s", async (part, maker, options) =>
    expect(await makerWarningsOf(part, maker, options)).toEqual({ onOpening: [], inStatus: [] }),
  );
});
