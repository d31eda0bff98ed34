/** Reference sets, through the command. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { ROOT, scratch } from "../../support/cli.js";
import { command, commandJson } from "../../support/in-process.js";

/** Three simulated MC14543Bs, at 0.9, 1 and 1.1 times typical timing. */
const SAMPLE = join(ROOT, "test/stored/reference-set-v2.json");

function emptyStore() {
  const path = scratch();
  const store = (...args) => commandJson([...args, "--db", path("store.db")]);
  return {
    path,
    store,
    add: (chip, part = "MC14543B") => store("reference", "add", "good", "--part", part, "--virtual", chip),
  };
}

async function storeWithSet() {
  const opened = emptyStore();
  await opened.store("reference", "import", "good", SAMPLE);
  return opened;
}

it("takes only parts that pass, and does not compare with too few", async () => {
  const { store, add } = emptyStore();
  expect(await add("stuck0=a")).toMatchObject({ code: 1, reference: null });
  expect(await add("speed=0.9")).toMatchObject({ code: 0, reference: { parts: 1 } });
  expect(await store("compare", "good", "--virtual")).toMatchObject({ code: 4, verdict: "inconclusive" });
});

it("loses no part when two benches add at once, and refuses another kind of part", async () => {
  const { store, add } = await storeWithSet();
  const [, , other] = await Promise.all([add("speed=1"), add("speed=1.1"), add("", "HEF4543B")]);
  expect(other.code).toBe(2);
  expect((await store("reference", "list")).sets).toMatchObject([{ parts: 5 }]);
});

it("tells another die, never calls a part genuine, and never mixes simulated with physical", async () => {
  const { store, path } = await storeWithSet();
  const [other, physical, same] = await Promise.all([
    store("compare", "good", "--virtual", "CD4543B"),
    store("compare", "good", "--port", path("port")),
    command(["compare", "good", "--virtual"], { env: { SEGBENCH_DB: path("store.db") } }),
  ]);
  expect(other).toMatchObject({ code: 1, verdict: "different" });
  expect(physical).toMatchObject({ code: 2, error: { message: expect.stringContaining("never mix") } });
  expect([same.code, /genuine/i.test(same.stdout)]).toEqual([0, false]);
  expect(same.stdout).toMatch(/^Not tested:[\s\S]*125 ns late may be missed/m);
  expect(same.stdout).toMatch(
    /^CONSISTENT[\s\S]*data-rise.*\| *-+=*o=*-+ *\|[\s\S]*a faithful clone or a recycled original/,
  );
});

it("exports, imports and removes a set", async () => {
  const { store, path } = await storeWithSet();
  await store("reference", "export", "good", "--out", path("good.json"));
  expect((await store("reference", "import", path("good.json"))).code).toBe(2);
  await store("reference", "import", "copy", path("good.json"));
  const [copy, original] = await Promise.all(["copy", "good"].map((name) => store("reference", "show", name)));
  expect({ ...copy, name: "good" }).toEqual(original);
  await store("reference", "remove", "good");
  expect((await store("reference", "list")).sets).toEqual([
    { name: "copy", part: "MC14543B", simulated: true, parts: 3, mixed: false },
  ]);
  const input = readFileSync(path("good.json"));
  const piped = await commandJson(["reference", "import", "-", "--db", path("store.db")], { input });
  expect(piped).toMatchObject({ name: "good", parts: 3 });
  expect((await store("reference", "export", "good", "--out", "-")).code).toBe(2);
});

it("refuses an unlike part unless forced, says that the set is then mixed, and takes that part out again", async () => {
  const { store, add, path } = await storeWithSet();
  const text = (...args) => command([...args, "--db", path("store.db")]);
  expect(await add("MM74HC4543")).toMatchObject({ code: 1, reference: null, refusal: { code: "unlike-the-set" } });
  const forced = await text(
    "reference",
    "add",
    "good",
    "--part",
    "MC14543B",
    "--virtual",
    "MM74HC4543",
    "--force",
    "--serial",
    "X9",
  );
  expect([forced.code, forced.stdout]).toEqual([0, expect.stringMatching(/4 simulated MC14543B parts; it is mixed/)]);
  expect((await text("reference", "show", "good")).stdout).toMatch(/serial +X9\n[\s\S]*is mixed.*part 4/);
  const again = await store("reference", "add", "good", "--part", "MC14543B", "--virtual", "--serial", "x9");
  expect(again).toMatchObject({ code: 2, error: { message: expect.stringContaining("X9 already, as part 4") } });
  for (const member of ["0", "5", "x"])
    expect((await store("reference", "remove", "good", "--member", member)).code).toBe(2);
  expect(await store("reference", "remove", "good", "--member", "4")).toMatchObject({
    code: 0,
    parts: 3,
    mixed: false,
  });
});

it("makes a set of an accepted lot, and of no other", async () => {
  const { store } = emptyStore();
  const fromLot = (...more) => store("reference", "add", "good", "--from-lot", "L", ...more);
  await store("lot", "open", "L", "--part", "MC14543B", "--size", "50", "--sample", "1", "--timing");
  expect(await fromLot()).toMatchObject({ code: 2, error: { message: expect.stringContaining("is undecided") } });
  await store("lot", "test", "L", "--serial", "S1", "--virtual");
  expect(await fromLot()).toMatchObject({ code: 0, reference: { part: "MC14543B", parts: 1, simulated: true } });
  expect((await store("reference", "show", "good")).parts).toMatchObject([{ serial: "S1", lot: "L" }]);
  expect([(await fromLot("--serial", "1")).code, (await store("reference", "add", "good")).code]).toEqual([2, 2]);
});
