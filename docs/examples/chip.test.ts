// A vitest test of a chip. Set CHIP_PORT to use a real bench.
import { openBench, type TestBench } from "segbench";
import { afterAll, beforeAll, expect, it } from "vitest";

const port = process.env.CHIP_PORT;
let bench: TestBench;

beforeAll(async () => {
  bench = await openBench(port ? { port } : { virtual: true });
});
afterAll(() => bench.close());

it("keeps a code loaded while blanked", async () => {
  await bench.apply({ code: 5, ld: 1, bi: 1 });
  const { observed } = await bench.apply({ code: 2, ld: 0, bi: 0 });
  expect(observed).toBe("1011011");
});

it("passes the standard suite", async () => {
  const { verdict, findings } = await bench.run({ suite: "standard" });
  expect({ verdict, findings }).toEqual({ verdict: "pass", findings: [] });
});
