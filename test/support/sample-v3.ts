/** What the samples of store version 3 hold, in a file and on a server alike. */
import { expect } from "vitest";
import { checkStore } from "../../src/index.js";
import { opened, storedSample } from "./store-contract.js";

export async function expectVersion3OpensWhole(db) {
  const store = await opened(db);
  const [mixed, open, withdrawn] = await Promise.all(["MIXED", "OPEN", "VOID"].map((name) => store.lot(name)));
  expect(await mixed.status()).toMatchObject({
    verdict: "rejected",
    supplier: "深圳电子",
    screening: { parts: 3, odd: ["S2"] },
    decision: { action: "return", reason: "two dies", operator: "QA 2" },
  });
  const { status, attempts } = await open.record();
  expect(status).toMatchObject({ tested: 2, failed: 1, holds: [{ kind: "unsettled", serials: ["2"] }] });
  expect(attempts.map(({ verdict }) => verdict)).toEqual(["error", "fail", "pass", "inconclusive", "fail"]);
  expect(attempts[2]).toMatchObject({ overrule: "bent lead", version: "0.3.0", result: { version: "0.3.0" } });
  expect((await withdrawn.status()).withdrawal.reason).toBe("opened twice");
  expect(await store.references.all()).toEqual([JSON.parse(storedSample("reference-set-v2.json"))]);
  expect(await store.lots({ serial: "s2" })).toMatchObject([{ lot: "MIXED" }]);
  expect((await open.recordFailed("too slow", { serial: "2" })).status).toMatchObject({
    verdict: "rejected",
    failed: 2,
  });
  expect(await checkStore({ db })).toMatchObject({ attempts: 9, findings: [] });
}
