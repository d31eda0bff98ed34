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

it.each(PAGES.filter((page) => examples(page).length))("the commands in %s print what it shows", async (page) => {
  const path = scratch();
  for (const { args, pieces } of examples(page)) {
    const { code, stdout, stderr } = await segbench(args, { cwd: path(), env: { SEGBENCH_DB: path("store.db") } });
    for (const piece of pieces) expect(stdout + stderr).toContain(piece);
    const verdict = pieces.join("\n").match(/^[A-Z]{4,}\b/m)?.[0];
    expect(code, args.join(" ")).toBe(EXIT_CODES[verdict] ?? 0);
  }
});

it("the library's examples run as one script", async () => {
  const path = scratch();
  mkdirSync(path("node_modules"));
  symlinkSync(ROOT, path("node_modules/segbench"));
  path("known-good.json", readFileSync(join(ROOT, "test/stored/reference-set-v2.json")));
  const script = path("examples.mjs", codeBlocks("docs/library.md", "js").join("\n"));
  expect(await exec(process.execPath, [script], { cwd: path() })).toEqual({ code: 0, stdout: "", stderr: "" });
});
