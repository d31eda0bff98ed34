/** Seeded shifts of an operator who reads the screen. Each batch has a process of its own, since every shift opens stores. */
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { exec } from "../support/cli.js";

const SHIFTS = 10_000;
const BATCH = 250;
const CHILD = fileURLToPath(new URL("shifts-child.ts", import.meta.url));

async function runBatches(firstSeeds) {
  const all = [];
  for (let first = firstSeeds.shift(); first !== undefined; first = firstSeeds.shift()) {
    const { code, stdout, stderr } = await exec(process.execPath, [
      "--import",
      "tsx",
      CHILD,
      String(first),
      String(BATCH),
    ]);
    if (code !== 0) throw new Error(stderr);
    process.stderr.write(stderr);
    all.push(...JSON.parse(stdout));
  }
  return all;
}

export async function shifts() {
  const firstSeeds = Array.from({ length: SHIFTS / BATCH }, (_, batch) => 1 + batch * BATCH);
  const all = (await Promise.all(Array.from({ length: availableParallelism() }, () => runBatches(firstSeeds)))).flat();
  const having = (test) => all.filter(test).length;
  const mishaps = all.flatMap((shift) => shift.mishaps);
  return [
    ["shifts", all.length],
    ["  with a wrong record, or that did not end", having(({ isSound }) => !isSound)],
    ["  on two benches", having(({ benches }) => benches === 2)],
    ["  with serials", having(({ hasSerials }) => hasSerials)],
    ["  starting by itself", having(({ auto }) => auto)],
    ["  on benches that cannot detect chips", having(({ seesChips }) => !seesChips)],
    ...["accepted", "rejected", "undecided"].map((verdict) => [
      `  ending ${verdict}`,
      having((each) => each.verdict === verdict),
    ]),
    ["chips", all.reduce((sum, { chips }) => sum + chips, 0)],
    ...[...new Set(mishaps)].sort().map((kind) => [kind, mishaps.filter((each) => each === kind).length]),
  ];
}
