/** What a store of either kind must do for a lot's documents. */
import { createHash } from "node:crypto";
import { expect, it } from "vitest";
import { copyStore } from "../../src/index.js";
import { scratch } from "./cli.js";
import { opened } from "./store-contract.js";
import { newTube } from "./tubes.js";

const digestIn = (page) => /id="records-digest">([^<]+)/.exec(page)[1];

export function reportsContract(newLocation) {
  const reported = async () => {
    const tube = await newTube({ size: 5, supplier: "Ünï 供应商 😀" }, await newLocation());
    await tube.feed("good other good stuck");
    await tube.lot.decide("return", "fakes");
    const page = await tube.lot.report();
    const outcomeOf = async (text, lot = tube.lot) => (await lot.verify({ report: scratch()("r.html", text) })).outcome;
    return { ...tube, page, outcomeOf };
  };

  it("knows its own report again, in a copy of the store and with other line ends", async () => {
    const { db, lot, page, outcomeOf } = await reported();
    const copy = scratch()("copy.db");
    await copyStore(db, copy);
    expect(await outcomeOf(page, await (await opened(copy)).lot("T"))).toBe("matches");
    expect(await outcomeOf(`\ufeff${page.replaceAll("\n", "\r\n")}\r\n`)).toBe("matches");
    const typed = digestIn(page).toUpperCase().replaceAll("-", " \u2010");
    expect(await lot.verify({ digest: typed })).toMatchObject({ outcome: "matches", status: { verdict: "rejected" } });
  });

  it("takes no report that was edited, cut short or added to, even with a new seal", async () => {
    const { page, outcomeOf } = await reported();
    const edited = page.replace("REJECTED", "ACCEPTED");
    for (const text of [edited, page.slice(0, -200), `${page}<p>Approved</p>`])
      expect(await outcomeOf(text)).toBe("altered");
    const above = edited.slice(0, edited.lastIndexOf("<!--"));
    const resealed = edited.replace(/[0-9a-f]{64}(?= -->)/, createHash("sha256").update(above).digest("hex"));
    expect(await outcomeOf(resealed)).toBe("outdated");
  });

  it.each([
    ["a test", ({ feed }) => feed("good"), { attempts: 1, decisions: 0 }],
    ["a decision", ({ lot }) => lot.decide("use", "after all"), { attempts: 0, decisions: 1 }],
    ["its withdrawal", ({ lot }) => lot.void("a mistake"), { attempts: 0, decisions: 0 }],
  ])("says that a lot has moved on from its report by %s", async (_, change, params) => {
    const made = await reported();
    await change(made);
    expect(await made.outcomeOf(made.page)).toBe("outdated");
    expect(await made.lot.verify({ digest: digestIn(made.page) })).toMatchObject({
      outcome: "outdated",
      explanation: { params },
    });
  });

  it("tells another lot's report, and one of records that a restored backup lacks", async () => {
    const { db, store, feed, lot, page, outcomeOf } = await reported();
    expect(await outcomeOf(page, await store.openLot("U", { part: "MC14543B", size: 5, all: true }))).toBe(
      "other-records",
    );
    const backup = scratch()("backup.db");
    await copyStore(db, backup);
    await feed("stuck");
    const restored = await (await opened(backup)).lot("T");
    expect(await outcomeOf(await lot.report(), restored)).toBe("other-records");
    await restored.recordFailed("another fifth part");
    expect(await outcomeOf(await lot.report(), restored)).toBe("other-records");
  });

  it("compares a mixed lot with two others by its main group", async () => {
    const { db, store } = await reported();
    await (await newTube({ name: "mixed" }, db)).feed("good other good good");
    await (await newTube({ name: "like" }, db)).feed("good good good");
    await (await newTube({ name: "unlike" }, db)).feed("other other other");
    expect((await store.compareLots(["mixed", "like", "unlike"])).clusters).toEqual([["mixed", "like"], ["unlike"]]);
  });

  it("refuses what is no report, or no digest", async () => {
    const { lot, outcomeOf } = await reported();
    for (const text of ["", "%PDF-1.7", "<html></html>"])
      await expect(outcomeOf(text)).rejects.toMatchObject({ kind: "bad-file" });
    await expect(lot.verify({ report: scratch()("missing") })).rejects.toMatchObject({ kind: "bad-file" });
    for (const options of [{}, { digest: "4-1" }, { digest: "a", report: "b" }])
      await expect(lot.verify(options)).rejects.toMatchObject({ kind: "usage" });
  });
}
