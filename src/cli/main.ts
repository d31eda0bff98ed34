#!/usr/bin/env node
import nodeModule from "node:module";
/**
 * Where the `segbench` command starts. Node exits with 1 when a module does not load, and 1 means that the part is at
 * fault. So this file is built for Nodes far older than the rest, and loads the rest only once it can report a failure.
 */
import { type ErrorKind, messageOf, SegbenchError } from "../errors/error.js";
import { readVersion } from "../package/files.js";
import { errorDocument } from "../results/records.js";
import { exitForError, hasFlag } from "./command.js";

/** An older Node cannot load the parser. Those that `engines` leaves out after that are given a try. */
const OLDEST_NODE = 20;
const HOW_TO_GET_NODE: Readonly<Partial<Record<NodeJS.Platform, string>>> = {
  win32: "Run `winget install OpenJS.NodeJS.LTS`, or take the installer from nodejs.org.",
  darwin: "Run `brew install node`, or take the installer from nodejs.org.",
};
const HOW_TO_GET_NODE_ELSEWHERE = "Take it from nodejs.org, since a distribution's own package is often too old.";

const args = process.argv.slice(2);

function giveUp(kind: ErrorKind, message: string): void {
  const document = errorDocument(new SegbenchError(kind, message), hasFlag(args, "--virtual"));
  if (hasFlag(args, "--json")) console.log(JSON.stringify(document));
  else console.error(`ERROR  ${message}`);
  process.exitCode = exitForError(kind);
}

/** scripts/bundle-command.ts makes it. From version 22 on, Node can keep its compiled code for the next start. */
function loadBundle(): typeof import("./process.js") {
  (nodeModule as { enableCompileCache?: () => void }).enableCompileCache?.();
  return nodeModule.createRequire(import.meta.url)("./process.cjs");
}

async function start(): Promise<void> {
  if (Number.parseInt(process.versions.node, 10) < OLDEST_NODE) {
    const remedy = HOW_TO_GET_NODE[process.platform] ?? HOW_TO_GET_NODE_ELSEWHERE;
    giveUp("unsupported", `segbench needs Node 20.19, or 22.12 or later, and this is ${process.version}.\n${remedy}`);
  } else if (args.length === 1 && args[0] === "--version") {
    console.log(readVersion());
  } else {
    await loadBundle().runProcess(args);
  }
}

start().catch((error: unknown) => {
  const what = `segbench cannot start on Node ${process.version}, and says nothing of the part: ${messageOf(error)}`;
  giveUp("internal", `${what}\nIf a file is missing, install segbench again.`);
});
