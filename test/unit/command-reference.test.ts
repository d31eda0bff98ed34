import { expect, it, vi } from "vitest";
import { commandReference } from "../../scripts/command-reference/page.js";
import { command } from "../support/in-process.js";
import { read } from "../support/manual.js";

const PAGE = read("docs/commands.md");
const TOLD_IN_THE_INTRODUCTION = ["--help", "--json", "--version"];

async function helpOf(name) {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  // The parser ends the process once it has printed the help.
  const exit = vi.spyOn(process, "exit").mockImplementation(() => {});
  await command([...name.split(" ").filter(Boolean), "--help"]);
  const [[help]] = log.mock.calls;
  log.mockRestore();
  exit.mockRestore();
  return help;
}

const allIn = (text, pattern) => [...text.matchAll(pattern)].map(([, first]) => first);

/** Each command that the help leads to, with the flags that its own help lists. */
async function flagsInHelp(name = "") {
  const help = await helpOf(name);
  const [, commands] = /^Commands:\n(.*?)\n\n/ms.exec(help) ?? [];
  if (commands === undefined) return { [name]: allIn(help, /^ {2}(?:-\w, | {4})(--[a-z-]+)/gm) };
  const members = allIn(commands, /^ {2}segbench ([a-z]+(?: [a-z]+)?)/gm).filter((each) => each !== "completion");
  const found = {};
  for (const member of members) Object.assign(found, await flagsInHelp(member));
  return found;
}

it("docs/commands.md is what `npm run docs:commands` makes today", async () => {
  expect(PAGE).toBe(await commandReference());
});

it("gives each command of the help, with each of its flags", async () => {
  const sections = Object.fromEntries(PAGE.split(/^## /m).map((section) => [section.split("\n")[0], section]));
  const inHelp = Object.entries(await flagsInHelp());
  expect(inHelp.map(([name]) => name)).toEqual(Object.keys(sections).slice(2));
  expect(Object.fromEntries(inHelp)["lot decide"]).toContain("--action");
  for (const [name, flags] of inHelp) {
    const isGiven = (flag) =>
      TOLD_IN_THE_INTRODUCTION.includes(flag) || new RegExp(`\`${flag}[ \`]`).test(sections[name]);
    expect(
      flags.filter((flag) => !isGiven(flag)),
      name,
    ).toEqual([]);
  }
});
