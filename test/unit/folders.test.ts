/** The folders of src/, against the order that docs/architecture.md gives them. */
import { readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, it } from "vitest";
import { ROOT } from "../support/cli.js";
import { read } from "../support/manual.js";

const FOLDERS = [...read("docs/architecture.md").matchAll(/^\| `src\/([a-z]+)` \|/gm)].map(([, folder]) => folder);
const rankOf = (path) => FOLDERS.indexOf(path.split("/")[0]);

function importsOf(file) {
  const specifiers = [...read(`src/${file}`).matchAll(/(?:from |import\()"(\.[^"]+)"/g)];
  return specifiers.map(([, specifier]) => posix.join(posix.dirname(file), specifier));
}

it("has a row for each folder, and no file lies loose but the library's entry", () =>
  expect(readdirSync(join(ROOT, "src")).sort()).toEqual([...FOLDERS, "index.ts"].sort()));

it("lets no folder import from one that stands below it", () => {
  const files = readdirSync(join(ROOT, "src"), { recursive: true })
    .map((name) => name.replaceAll("\\", "/"))
    .filter((name) => /\/.*\.tsx?$/.test(name));
  const imports = files.flatMap((file) => importsOf(file).map((imported) => ({ file, imported })));
  expect(imports.length).toBeGreaterThan(1000);
  expect(imports.filter(({ file, imported }) => rankOf(imported) > rankOf(file))).toEqual([]);
});
