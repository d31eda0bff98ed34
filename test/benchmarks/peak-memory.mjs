/** Loaded before a command, to say at its exit how many kilobytes it had resident at most. */
import { existsSync, readFileSync } from "node:fs";

// On Linux, `maxRSS` starts from what the parent process had.
const STATUS = "/proc/self/status";

process.on("exit", () => {
  const ownPeak = existsSync(STATUS) && /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, "utf8"))?.[1];
  process.stderr.write(`peak ${ownPeak || process.resourceUsage().maxRSS}\n`);
});
