/** segbench's files, read back by other people's programs: Chromium, poppler, sigrok-cli and xmllint. */
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { exec, ROOT, scratch, segbench } from "../support/cli.js";
import { TRUTH_TABLE } from "../support/truth-table.js";

function chromium(path, ...args) {
  const quiet = [
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
  ];
  const asRoot = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
  const flags = ["--headless", "--disable-gpu", `--user-data-dir=${path("profile")}`, ...quiet, ...asRoot];
  return exec(process.env.CHROMIUM ?? "chromium", [...flags, ...args, pathToFileURL(path("report.html")).href]);
}

it("Chromium shows the whole report, and prints that it is simulated on every page", async () => {
  const path = scratch();
  expect((await segbench(["lot", "demo", "--out", path("report.html")])).code).toBe(0);
  const dom = (await chromium(path, "--dump-dom")).stdout;
  expect(dom).toMatch(
    /<strong>REJECTED<\/strong>\s*<p>3 of 8 tested parts failed.*\s.*at most [\d.]+% of the lot is bad/,
  );
  for (const id of ["operating-curve", "defects", "timing-chart", "not-tested", "signature"])
    expect(dom).toContain(`id="${id}"`);
  expect(dom).toMatch(/segment c \(pin 11\) is stuck low.*aria-label="1111110".*aria-label="1101110"/);
  for (const shape of ["references", "parts", "limit"]) expect(dom).toContain(`class="${shape}"`);
  expect(dom).not.toMatch(/\b(src|href)=|NaN|undefined/);

  await chromium(path, `--print-to-pdf=${path("report.pdf")}`, "--no-pdf-header-footer");
  const pages = (await exec("pdftotext", [path("report.pdf"), "-"])).stdout.split("\f").slice(0, -1);
  expect(pages.length).toBeGreaterThan(1);
  for (const page of pages) expect(page).toContain("SIMULATED");
});

it("sigrok-cli reads the waveform back, and xmllint the JUnit file", async () => {
  const path = scratch();
  const vectors = path("a<&>.csv", "code\nX\n");
  await segbench([
    "run",
    "--virtual",
    "stuck0=a",
    "--vectors",
    vectors,
    "--vcd",
    path("run.vcd"),
    "--junit",
    path("run.xml"),
  ]);
  const { stdout } = await exec("sigrok-cli", [
    "-I",
    "vcd",
    "-i",
    path("run.vcd"),
    "-O",
    "csv:header=false:label=channel",
  ]);
  const [names, ...rows] = stdout
    .trim()
    .split("\n")
    .filter((line) => !/^(;|META)/.test(line))
    .map((line) => line.split(","));
  const column = (row, pattern) => row.filter((_, index) => pattern.test(names[index])).join("");
  expect(
    rows.map((row) =>
      [/\b[A-D]$/, /\b(BI|Ph|LD)$/, /expected/, /observed/, /mismatch/].map((pattern) => column(row, pattern)),
    ),
  ).toEqual(
    TRUTH_TABLE.map((lit, code) => [
      [...code.toString(2).padStart(4, "0")].reverse().join(""),
      "001",
      lit,
      `0${lit.slice(1)}`,
      lit[0],
    ]),
  );
  expect((await exec("xmllint", ["--xpath", "string(//failure/@type)", path("run.xml")])).stdout.trim()).toBe(
    "stuck-low",
  );
});

it("Python runs its example through the command line", async () => {
  const path = scratch();
  await exec("ln", ["-s", join(ROOT, "dist/cli/main.js"), path("segbench")]);
  const { stdout } = await exec("python3", [join(ROOT, "docs/examples/from_python.py")], {
    env: { PATH: `${path()}:${process.env.PATH}` },
  });
  expect(stdout).toBe("pass (simulated)\n7 1110000\nld=0 1110000\ncode=2 1110000\n");
});
