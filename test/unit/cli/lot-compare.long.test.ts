import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { expect, it } from "vitest";
import { addSet, storeWith, times, USUAL } from "../../support/compared-lots.js";
import { command, commandJson } from "../../support/in-process.js";

async function withThreeLots() {
  const { path, db, store } = await storeWith({
    "007": times(3, USUAL),
    "1e3": times(3, USUAL),
    C: times(3, { pf: 290 }),
  });
  await addSet(store, times(3, USUAL));
  const out = path("lots.html");
  return { path, db, out, args: (...rest) => ["lot", "compare", "--db", db, "--out", out, ...rest] };
}

it("writes the page, sums it up, and exits with 0 though lots differ", async () => {
  const { out, args } = await withThreeLots();
  const { code, stdout } = await command(args("007", "1e3", "C"));
  expect(code).toBe(0);
  expect(stdout).toMatch(
    /^SIMULATED.*\n\nLots 007 and 1e3 are alike\.\nLot C differs.*\nC +3 +605 +505 +175 +290 .*no proof of origin/s,
  );
  expect(stdout).toContain(`Wrote ${out}.`);
  expect(readFileSync(out, "utf8")).toContain("Lots 007 and 1e3 are alike.");
});

it("gives the comparison as data, and takes the last of a repeated flag", async () => {
  const { out, args } = await withThreeLots();
  expect(await commandJson(args("007", "--reference", "other", "C", "--reference", "good"))).toMatchObject({
    code: 0,
    out,
    simulated: true,
    lots: [{ name: "007", disposition: "accepted" }, { name: "C" }],
    pairs: [{ lot: "C", other: "007", differences: [{ figure: "switching", value: 290, otherValue: 145 }] }],
    againstReference: [{ isAlike: true }, { isAlike: false }],
  });
});

it("leaves the file as it was where a lot is unknown", async () => {
  const { out, args } = await withThreeLots();
  writeFileSync(out, "as it was");
  expect(await commandJson(args("007", "D"))).toMatchObject({ code: 2, error: { code: "no-such-lot" } });
  expect(readFileSync(out, "utf8")).toBe("as it was");
});

it("needs a lot and a file, and does not write over the store", async () => {
  const { db, out, args } = await withThreeLots();
  for (const line of [args(), ["lot", "compare", "007", "--db", db], args("007", "--out", db)])
    expect((await command(line)).code, line.join(" ")).toBe(2);
  expect([existsSync(out), readFileSync(db, "latin1").slice(0, 6)]).toEqual([false, "SQLite"]);
});
