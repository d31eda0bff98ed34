/** Runs every example of the manual. */
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { exec, ROOT, scratch, segbench } from "../support/cli.js";
import { codeBlocks, PAGES } from "../support/manual.js";

/** By the verdict that an example shows. One that shows none must succeed. */
const EXIT_CODES = { FAIL: 1, DIFFERENT: 1, REFUSED: 1, REJECTED: 1, ERROR: 3, INCONCLUSIVE: 4, UNDECIDED: 4 };

/** In a `console` block, each `$ segbench` line and the output below it. A line of `...` stands for any lines. */
function examples(page) {
  return codeBlocks(page, "console")
    .flatMap((block) => block.split(/^\$ segbench /m).slice(1))
    .map((example) => {
      const [command, ...output] = example.trimEnd().split("\n");
      const args = command
        .match(/"[^"]*"|\S+/g)
        .map((word) => word.replaceAll('"', "").replace(/^fixtures\//, join(ROOT, "fixtures/")));
      return {
        args,
        pieces: output
          .join("\n")
          .split(/^\.\.\.$/m)
          .map((piece) => piece.trim()),
      };
    });
}

/** The operator's loop gets an Enter for each part, and exits with the last verdict that it shows, which is the lot's. */
const isLoop = (args) => args.join(" ").startsWith("lot test") && !args.includes("--serial");

function exitCodeShown({ args, pieces }) {
  const verdicts = [...pieces.join("\n").matchAll(/^[A-Z]{4,}\b|(?<="verdict":")\w+/gm)];
  const [shown] = verdicts.at(isLoop(args) ? -1 : 0) ?? [];
  return EXIT_CODES[shown?.toUpperCase()] ?? 0;
}

it.each(PAGES.filter((page) => examples(page).length))("the commands in %s print what it shows", async (page) => {
  const path = scratch();
  for (const example of examples(page)) {
    const { args, pieces } = example;
    const options = { cwd: path(), env: { SEGBENCH_DB: path("store.db") }, input: isLoop(args) ? "\n".repeat(9) : "" };
    const { code, stdout, stderr } = await segbench(args, options);
    for (const piece of pieces) expect(stdout + stderr).toContain(piece);
    expect(code, args.join(" ")).toBe(exitCodeShown(example));
  }
});

function runScriptOf(page) {
  const path = scratch();
  mkdirSync(path("node_modules"));
  symlinkSync(ROOT, path("node_modules/segbench"));
  path("known-good.json", readFileSync(join(ROOT, "test/stored/reference-set-v2.json")));
  return exec(process.execPath, [path("examples.mjs", codeBlocks(page, "js").join("\n"))], { cwd: path() });
}

it("the library's examples run as one script", async () => {
  expect(await runScriptOf("docs/library.md")).toEqual({ code: 0, stdout: "", stderr: "" });
});

it("the guide's script shows a 7, and measures a delay", async () => {
  const stdout = expect.stringMatching(/^1110000\npass \d+ to \d+ ns\n$/);
  expect(await runScriptOf("docs/guide-scripts.md")).toEqual({ code: 0, stdout, stderr: "" });
});
