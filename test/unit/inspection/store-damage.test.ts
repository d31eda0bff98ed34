/** Files with a record that is gone or cannot be read, and the exports that this cuts short. */
import { linkSync, readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { checkStore } from "../../../src/index.js";
import { scratch } from "../../support/cli.js";
import { command, commandJson } from "../../support/in-process.js";
import { connectionTo, copyOfVersion2, opened } from "../../support/store-contract.js";

it.each(["first", "last"])(
  "calls a lot damaged that has lost its %s attempt, and does not mend that",
  async (serial) => {
    const db = scratch()("store.db");
    const lot = await (await opened(db)).openLot("L", { part: "MC14543B", size: 9, sample: 2, accept: 1 });
    for (const each of ["first", "last"]) await lot.recordFailed("dead", { serial: each });
    connectionTo(db).exec(`DROP TRIGGER attempts_no_delete; DELETE FROM attempts WHERE serial = '${serial}'`);
    const findings = [{ lot: "L", kind: "damaged", message: expect.stringContaining("only 1 of the 2 attempts") }];
    for (const repair of [true, false])
      expect(await checkStore({ db, repair })).toMatchObject({ isSound: false, findings });
    expect((await command(["lot", "status", "L", "--db", db])).stdout).not.toMatch(/accepted|undecided/i);
  },
);

function withDamagedLot(db) {
  connectionTo(db).exec("DROP TRIGGER attempts_no_update; UPDATE attempts SET content = '{cut' WHERE id = 2");
  return db;
}

async function upgradedAndThenDamaged() {
  const db = copyOfVersion2();
  await opened(db);
  return withDamagedLot(db);
}

it("lists the other lots of an older store that has a damaged one, and names that", async () => {
  const db = withDamagedLot(copyOfVersion2());
  const list = ["lot", "list", "--db", db];
  expect(await commandJson(list)).toMatchObject({ code: 2, lots: [{ lot: "R-2" }], damaged: [{ lot: "R-1" }] });
  expect((await command(list)).stdout).toMatch(/R-2 .* void.*\nLot "R-1" cannot be counted/);
  await expect((await opened(db)).lots()).rejects.toThrow(/Lot "R-1" cannot be counted/);
});

it("gives a script the other lots, if it asks to be told of the damaged ones", async () => {
  const store = await opened(withDamagedLot(copyOfVersion2()));
  const damaged = [];
  const onDamagedLot = ({ lot }) => damaged.push(lot);
  expect(await store.lots({ onDamagedLot })).toMatchObject([{ lot: "R-2" }]);
  await expect(store.history()).rejects.toThrow(/Lot "R-1" cannot be counted/);
  expect(await store.history({ onDamagedLot })).toEqual([]);
  expect(damaged).toEqual(["R-1", "R-1"]);
});

it.each([
  [2, async () => withDamagedLot(copyOfVersion2())],
  [3, upgradedAndThenDamaged],
])("copies a damaged lot of version %i as it is, and says so", async (_, newFile) => {
  const db = scratch()("copy.db");
  const { stdout } = await command(["store", "copy", await newFile(), db]);
  expect(stdout).toMatch(/2 lots.*\n.*warning: Lot "R-1" is damaged[^\n]*\n$/);
  expect(await checkStore({ db })).toMatchObject({ findings: [{ lot: "R-1", kind: "damaged" }] });
});

describe.each([
  ["of its own", () => {}],
  ["with a second name", (out) => linkSync(out, scratch()("other name"))],
])("an earlier export in a file %s", (_, prepare) => {
  const name = `${"é".repeat(122)}.csv`; // nearly as long as a name may be
  const exportOver = async (db, lot) => {
    const [path, temporary] = [scratch(), scratch()()];
    const out = path(name, "the earlier export");
    prepare(out);
    const { code } = await command(["lot", "export", lot, "--db", db, "--out", out], { env: { TMPDIR: temporary } });
    expect([...readdirSync(path()), ...readdirSync(temporary)]).toEqual([name]);
    return { code, text: readFileSync(out, "utf8") };
  };

  it("stays when a new one is cut short", async () =>
    expect(await exportOver(await upgradedAndThenDamaged(), "R-1")).toEqual({ code: 2, text: "the earlier export" }));

  it("is replaced by a new one that is whole", async () => {
    const db = copyOfVersion2();
    const { stdout } = await command(["lot", "export", "R-1", "--db", db]);
    expect(await exportOver(db, "R-1")).toEqual({ code: 0, text: stdout });
  });
});

it.each([
  [() => "", /name of the file to write is empty/],
  [(db) => `${db}-shm`, /is a store/],
])("refuses to export to no file, or to one that is part of the store", async (outFor, message) => {
  const db = copyOfVersion2();
  const refusal = await command(["lot", "export", "R-1", "--db", db, "--out", outFor(db)]);
  expect(refusal).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
});
