/** Takes each chip and bench through every way in. Ways that make the same checks must come to the same verdict. */
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { segbench } from "../support/cli.js";
import { WAYS_IN } from "../support/ways-in.js";

const [PASS, FAIL, DOUBT, BENCH] = ["pass", "fail", "inconclusive", "error"];

// biome-ignore format: a table
const CASES = [
  // what is on the bench                   function  timing  all    against references
  ["MC14543B",                              PASS,     PASS,   PASS,  PASS],
  ["HEF4543B wire=100",                     PASS,     PASS,   PASS,  PASS],
  ["MM74HC4543",                            PASS,     PASS,   PASS,  PASS],
  ["MC14543B cpd=300",                      PASS,     PASS,   PASS,  FAIL],
  // Marginal chips.
  ["HEF4543B speed=2.2",                    PASS,     DOUBT,  DOUBT, FAIL],
  ["HEF4543B late=3>7:500 wire=100",        PASS,     DOUBT,  DOUBT, DOUBT],
  ["MM74HC4543 speed=3",                    PASS,     DOUBT,  DOUBT, FAIL],
  ["MC14543B leak=7",                       PASS,     PASS,   DOUBT, DOUBT],
  // Bad chips.
  ["MC14543B stuck0=c",                     FAIL,     FAIL,   FAIL,  FAIL],
  ["MC14543B leak-in-code=9:10000",         FAIL,     FAIL,   FAIL,  FAIL],
  ["MC14543B slow=a:1000",                  PASS,     FAIL,   FAIL,  FAIL],
  ["MC14543B leak=150",                     PASS,     PASS,   FAIL,  FAIL],
  // Faulty benches.
  ["MC14543B leak=150 cap=220",             PASS,     PASS,   BENCH, BENCH],
  ["MC14543B cap=10",                       PASS,     PASS,   BENCH, BENCH],
  ["MC14543B vcc=3.3",                      BENCH,    BENCH,  BENCH, BENCH],
  ["MC14543B stuck0=c no-ground",           BENCH,    BENCH,  BENCH, BENCH],
];

const partOf = (chip) => chip.split(" ")[0];
const folder = mkdtempSync(join(tmpdir(), "segbench-test-"));
const db = join(folder, "store.db");
const references = {};

beforeAll(async () => {
  for (const part of new Set(CASES.map(([chip]) => partOf(chip)))) {
    const add = (speed) =>
      segbench(["reference", "add", part, "--part", part, "--virtual", `speed=${speed}`, "--db", db]);
    await Promise.all([0.95, 1, 1.05].map(add));
    await segbench(["reference", "export", part, "--out", join(folder, part), "--db", db]);
    references[part] = JSON.parse(readFileSync(join(folder, part), "utf8"));
  }
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

it.each(CASES)("%s: %s in function, %s with timing, %s with all, %s against references", async (chip, ...verdicts) => {
  const expected = { function: verdicts[0], timing: verdicts[1], all: verdicts[2], references: verdicts[3] };
  const part = partOf(chip);
  const waiting = [...WAYS_IN];
  const observed = {};
  const work = async () => {
    for (let way = waiting.pop(); way; way = waiting.pop())
      observed[way.name] = await way.verdictOn({
        chip,
        part,
        db,
        reference: references[part],
        name: `${way.name}: ${chip}`,
      });
  };
  await Promise.all([work(), work()]);
  expect(observed).toEqual(Object.fromEntries(WAYS_IN.map(({ name, depth }) => [name, expected[depth]])));
});
