// Counts from 0 to 9, then tests the chip. Give a port as the argument to use a real bench.
import { openBench } from "segbench";

const [port] = process.argv.slice(2);
const bench = await openBench(port ? { port } : { virtual: "HEF4543B" });
try {
  if (bench.simulated) console.log("simulated bench");
  for (const { inputs, observed } of await bench.apply([0, 1, 2, 3, 4, 5, 6, 7, 8, 9])) {
    console.log(inputs.code, observed);
  }
  const result = await bench.run({ suite: "quick", signal: AbortSignal.timeout(60_000) });
  console.log(result.verdict, result.cycles);
} finally {
  await bench.close();
}
