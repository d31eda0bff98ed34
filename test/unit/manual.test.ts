import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { loadSheet } from "../../src/checks/limits/sheet-file.js";
import { loadFixture } from "../../src/hardware/fixture-file.js";
import { ROOT } from "../support/cli.js";
import { codeBlocks, PAGES, read } from "../support/manual.js";

const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, "")
    .replaceAll(" ", "-");
const anchorsIn = (page) => [...read(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) => anchorOf(heading));

it("every link leads to a file, and to a heading in it", () => {
  const links = PAGES.flatMap((page) =>
    [...read(page).matchAll(/(?:\]\(|src=")(?!https?:)([^)#"]*)#?([^)"]*)/g)].map(([, file, anchor]) => ({
      target: file ? join(dirname(page), file) : page,
      anchor,
    })),
  );
  const isBroken = ({ target, anchor }) =>
    !existsSync(join(ROOT, target)) || (anchor && !anchorsIn(target).includes(anchor));
  expect(links.length).toBeGreaterThan(10);
  expect(links.filter(isBroken)).toEqual([]);
});

it("the README's table leads to every page", () => {
  const [, table] = read("README.md").split("## Manual");
  expect(PAGES.filter((page) => page.startsWith("docs/") && !table.includes(`(${page})`))).toEqual([]);
});

it("only the changelog speaks of other releases", () => {
  const story = /\b(first|second|earlier|older) releases?\b|\brelease \d|\b0\.[1-3]\.0\b/i;
  expect(PAGES.filter((page) => story.test(read(page).replace(/\s+/g, " ")))).toEqual(["CHANGELOG.md"]);
});

it("the changelog and the README's tarball have the package's version", () => {
  const { version } = JSON.parse(read("package.json"));
  expect(read("CHANGELOG.md")).toContain(`\n## ${version}\n`);
  expect(read("README.md")).toContain(`segbench-${version}.tgz`);
});

it("the sheet file and the fixture file that it shows are valid", async () => {
  const shown = (page) => JSON.parse(codeBlocks(page, "json")[0]);
  expect((await loadSheet(shown("docs/parts.md"))).timing["data-fall"]).toEqual({ limit: 1000, typical: 400 });
  expect(await loadFixture(shown("docs/wiring.md"))).toEqual(await loadFixture("uno"));
});
