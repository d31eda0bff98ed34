/** What SCPI adds to the library's own call, and the server's memory. The server has a process of its own. */
import { fork } from "node:child_process";
import { once } from "node:events";
import { median } from "../../src/numbers/arithmetic.js";
import { scriptAt } from "../support/scpi.js";

const ROUNDS = 20;
const CALLS_PER_ROUND = 100;
const COMMANDS = 100_000;

/** Eleven commands, as a script with mistakes in it sends them. The last one answers. */
const mixedLines = (round) => [
  `APPL? ${round % 16};*IDN?;FETC:JSON?;:FETC? "data-rise";:CONF:TAG "round","${round}";TAG? "round";*STB?`,
  "APPL? 99;NO:SUCH:COMMAND",
  "SYST:ERR?;*OPC?",
];

async function millisecondsOf(call) {
  const times = [];
  for (let count = 0; count < CALLS_PER_ROUND; count++) {
    const start = performance.now();
    await call(count % 16);
    times.push(performance.now() - start);
  }
  return times;
}

/** In turns, so that both see the same computer. */
async function latency(ask, script) {
  const times = { library: [], apply: [], identity: [] };
  for (let round = 0; round < ROUNDS; round++) {
    times.library.push(...(await ask({ calls: CALLS_PER_ROUND })));
    times.apply.push(...(await millisecondsOf((code) => script.query(`APPL? ${code}`))));
    times.identity.push(...(await millisecondsOf(() => script.query("*IDN?"))));
  }
  const slowest = (values) => values.toSorted((one, other) => one - other)[Math.floor(0.99 * values.length)];
  const row = (name, ofTimes) => [name, ...[median, slowest].map((statistic) => `${ofTimes(statistic).toFixed(2)} ms`)];
  return [
    [`${ROUNDS * CALLS_PER_ROUND} calls of each`, "median", "99th percentile"],
    row("bench.apply", (statistic) => statistic(times.library)),
    row("APPLy?", (statistic) => statistic(times.apply)),
    row("added by SCPI", (statistic) => statistic(times.apply) - statistic(times.library)),
    row("*IDN?", (statistic) => statistic(times.identity)),
  ];
}

/** Each connection makes a test, sends a thousand commands, and leaves the socket powered. */
async function memory(ask, access) {
  const rows = [["commands", "heap in use", "resident"]];
  for (let sent = 0; sent < COMMANDS; ) {
    const script = await scriptAt(access);
    await script.query("CONF:PART MC14543B;:TEST:MEAS? TIM");
    for (let round = 0; round < 91; round++) {
      const [first, mistakes, last] = mixedLines(round);
      await script.query(first);
      await script.query(`${mistakes}\n${last}`);
    }
    await script.close();
    sent += 1000;
    if (sent % 20_000 === 0) rows.push([sent, ...(await ask({})).map((bytes) => `${(bytes / 1e6).toFixed(1)} MB`)]);
  }
  return rows;
}

export async function scpi() {
  const child = fork(new URL("scpi-child.mjs", import.meta.url), { execArgv: ["--expose-gc"] });
  const answer = async () => (await once(child, "message"))[0];
  const ask = (question) => {
    child.send(question);
    return answer();
  };
  try {
    const access = await answer();
    const script = await scriptAt(access);
    const times = await latency(ask, script);
    await script.close();
    return [...times, ...(await memory(ask, access))];
  } finally {
    child.kill();
  }
}
