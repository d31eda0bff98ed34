import { describe, expect, it } from "vitest";
import { dateWarnings } from "../../../src/inspection/label/date-code.js";
import { parseLabel } from "../../../src/inspection/label/label.js";
import { looksLikeLabel } from "../../../src/inspection/label/recognize.js";
import { describeLot } from "../../../src/library/lot-options.js";
import { ECIA_LABELS, LABELS, UNREADABLE_LABELS } from "../../support/labels.js";
import { ledger } from "../../support/lot-ledger.js";

const BAG = { part: "MC14543BDR2G", quantity: 25 };

describe("a distributor's label", () => {
  it.each(Object.entries(ECIA_LABELS))("is read %s", (_, text) =>
    expect(parseLabel(text)).toEqual({ ...BAG, purchaseOrder: "4711", dateCode: "2450", lotCode: "AB1234" }),
  );

  it.each([
    ["lcsc", { purchaseOrder: "GB2401010002" }],
    ["tme", { purchaseOrder: "4711", maker: "ON SEMICONDUCTOR" }],
    ["tmeDataMatrix", { purchaseOrder: "2000002/3" }],
  ])("is read from %s", (shop, fields) => expect(parseLabel(LABELS[shop])).toEqual({ ...BAG, ...fields }));

  it("keeps the comma in a part number of LCSC's", () =>
    expect(parseLabel(LABELS.lcsc.replace(BAG.part, "HEF4543BT,653")).part).toBe("HEF4543BT,653"));

  it("is refused without separators", () =>
    expect(() => parseLabel(LABELS["as it is printed"].replaceAll("\x1d", ""))).toThrow(/no separators/));

  it("names the keyboard layout where it is garbled", () =>
    expect(() => parseLabel(UNREADABLE_LABELS[0])).toThrow(/keyboard layout/));

  it("keeps Toshiba's marking whole, and takes it as the part before the brackets", async () => {
    const label = LABELS["as it is printed"].replace(BAG.part, "TC4543BF(EL,N,F)");
    expect((await describeLot(undefined, { label, all: true })).part).toMatchObject({
      name: "TC4543BF",
      marking: "TC4543BF(EL,N,F)",
    });
  });

  it.each([
    ["HEF4543BT", ["The label names another part than the HEF4543B: MC14543BDR2G."]],
    ["MC14543BCP", []],
  ])("of MC14543BDR2G in a lot of %s leaves these warnings beside the disposition: %j", async (part, warnings) => {
    const { lot } = await describeLot("L", { label: LABELS.lcsc, part, all: true });
    expect(ledger({}, lot).status().warnings).toEqual(warnings);
  });

  it("says how to name the lot where it has no lot code", () =>
    expect(describeLot(undefined, { label: LABELS.lcsc, all: true })).rejects.toThrow(/no lot code.*Give `name`/));

  it("is refused as a serial, unless an earlier release took it for one", async () => {
    const lot = ledger();
    expect(() => lot.admit({ serial: LABELS.tme })).toThrow("no serial number");
    await lot.addEarlier([LABELS.tme, "fail"]);
    expect(() => lot.admit({ serial: LABELS.tme })).not.toThrow();
  });

  it.each([
    "S1",
    "SN:0042",
    "R-1042/17",
    "2450 AB1234 0017",
    "00:1A:2B:3C",
    "tray=2 row=3",
    "MC14543B-17",
    "Q25",
    "零件 7",
  ])("is not seen in the serial %s", (serial) => expect(looksLikeLabel(serial)).toBe(false));
});

describe("a date code, in a lot of 24 December 2026", () => {
  const warningOf = (code) => dateWarnings(code, "2026-12-24T10:00:00.000Z")[0]?.message;

  it.each([
    "2450",
    "2652",
    "2701",
    "2053",
    "8412",
    "7601",
    "24+",
    "202450",
    "20241210",
    "241210",
    "2024-W50",
    "K4A7",
    null,
  ])("%s draws no warning", (code) => expect(warningOf(code)).toBeUndefined());

  it.each([
    ["3460", "no year has a week 60"],
    ["2400", "no year has a week 0"],
    ["2454+", "no year has a week 54"],
    ["2710", "it lies in 2027"],
    ["28+", "it lies in 2028"],
    ["2027-W30", "it lies in 2027"],
    ["2024-02-30", "there is no such day"],
    ["19650101", "there was no 4543 in 1965"],
  ])("%s is impossible, since %s", (code, reason) => expect(warningOf(code)).toContain(reason));

  it("stands beside the disposition", () =>
    expect(ledger({}, { dateCode: "3460", openedAt: "2026-12-24" }).status().warnings).toEqual([warningOf("3460")]));
});
