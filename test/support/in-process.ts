/**
 * Runs a command line inside the test's own process, where the modules are loaded and the emulator is compiled already.
 * That is several times quicker than cli.ts, which is for what needs a process: signals, terminals, pipes and locks.
 */
import { AsyncLocalStorage } from "node:async_hooks";
import { Readable } from "node:stream";
import { vi } from "vitest";
import { runProgram } from "../../src/cli/program.js";

/** The process has one set of streams, so each use of them is traced back to its command. */
const streamsOfCommand = new AsyncLocalStorage();
let commandsRunning = 0;
let spies = [];

function takeStreams() {
  const capture = (name) =>
    vi.spyOn(process[name], "write").mockImplementation((text) => {
      const streams = streamsOfCommand.getStore();
      if (streams) streams[name] += text;
      return true;
    });
  const input = vi.spyOn(process, "stdin", "get").mockImplementation(() => streamsOfCommand.getStore()?.stdin);
  spies = [capture("stdout"), capture("stderr"), input];
}

function giveStreamsBack() {
  for (const spy of spies) spy.mockRestore();
  vi.unstubAllEnvs();
  streamsOfCommand.disable(); // it slows every promise down
}

/** Commands that run at once share their `env`. */
export async function command(args, { input = "", env = {} } = {}) {
  const streams = { stdin: Readable.from([Buffer.from(input)]), stdout: "", stderr: "" };
  if (commandsRunning++ === 0) takeStreams();
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  try {
    const code = await streamsOfCommand.run(streams, () => runProgram(args, new AbortController().signal));
    return { code, stdout: streams.stdout, stderr: streams.stderr };
  } finally {
    if (--commandsRunning === 0) giveStreamsBack();
  }
}

/** The JSON document, with the exit code as `code`. */
export async function commandJson(args, options) {
  const { code, stdout } = await command([...args, "--json"], options);
  return { code, ...JSON.parse(stdout) };
}
