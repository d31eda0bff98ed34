/** The server of the section `scpi`. It also times the library's own call, on the very bench that it serves. */
import { LoneBench } from "../../dist/scpi/lone-bench.js";
import { startScpiServer } from "../../dist/scpi/server.js";

const bench = await LoneBench.open({ virtual: true }, () => {});
const { session } = bench.connection;
const { access } = await startScpiServer({ benches: () => [bench] }, { host: "127.0.0.1", port: 0 });

async function timesOfLibrary(calls) {
  const times = [];
  for (let count = 0; count < calls; count++) {
    const start = performance.now();
    await session.apply(count % 16);
    times.push(performance.now() - start);
  }
  return times;
}

function memory() {
  globalThis.gc();
  const { heapUsed, rss } = process.memoryUsage();
  return [heapUsed, rss];
}

process.on("message", async ({ calls }) => process.send(calls ? await timesOfLibrary(calls) : memory()));
process.send(access);
