/** Set up, References and Explore show what is true now: after a reload, in a second tab, and with another board. */
import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { ROOT, scratch, segbench, segbenchJson } from "../support/cli.js";
import { scan } from "../support/station-keys.js";
import {
  boardOnPort,
  checkScreen,
  click,
  goTo,
  openStation,
  PATIENCE,
  see,
  useChromium,
} from "../support/station-page.js";

useChromium();

const seeGo = (page, text) => page.getByText(text).first().waitFor({ state: "hidden" });
const expectValue = (field, value) => expect.poll(() => field.inputValue(), PATIENCE).toBe(value);
const markedPins = (page, pins) => page.getByRole("img", { name: `Marked: ${pins}` });

async function secondTab(page) {
  const tab = await page.context().newPage();
  await tab.goto(page.url());
  return tab;
}

/** A station on a port that boards are plugged into in turn. */
async function stationOnPort() {
  const [link, dataHome] = [scratch()("port"), scratch()()];
  const station = await openStation(["--port", link, "--bench", "desk"], { env: { XDG_DATA_HOME: dataHome } });
  await goTo(station.page, "Set up");
  const plugIn = async (options) => {
    const board = await boardOnPort(options);
    rmSync(link, { force: true });
    symlinkSync(board.path, link);
    await see(station.page, "The board runs");
    return board;
  };
  return { ...station, plugIn, link, dataHome };
}

async function storeWithSets(sets) {
  const db = scratch()("s.db");
  for (const [name, part, speeds] of sets)
    for (const speed of speeds)
      await segbench(["reference", "add", name, "--part", part, "--virtual", `${part} speed=${speed}`, "--db", db]);
  return db;
}

it("says nothing of one board's calibration and check once another is plugged in", async () => {
  const { page, plugIn } = await stationOnPort();
  const first = await plugIn({ chip: "empty" });
  await click(page, "Calibrate");
  await see(page, "Calibrated on");
  void first.putIn("");
  await click(page, "Check");
  // On a busy computer, a board that is emulated in real time can miss the doctor's deadlines.
  await see(page, /The bench is sound|Bytes are damaged/);

  first.unplug();
  await see(page, "The board cannot be reached");
  await plugIn({ chip: "cap=60" });
  expect(await page.locator("main").innerText()).not.toMatch(/Calibrated on|is sound/);
  await see(page, "is on record");
  await click(page, "Check");
  await see(page, "does not fit this bench");
  await checkScreen(page, "other-board");
});

it("keeps a good check across a reload, and drops it with the next calibration", async () => {
  const { page, swap } = await openStation();
  await goTo(page, "Set up");
  await click(page, "Check");
  await see(page, "The bench is sound");
  await page.reload();
  await see(page, "The bench is sound");
  await swap("empty");
  await click(page, "Calibrate");
  await see(page, "Calibrated on");
  await seeGo(page, "The bench is sound");
});

it("warns of a saved calibration that cannot be read, and lets Calibrate replace it", async () => {
  const { page, plugIn, link, dataHome } = await stationOnPort();
  const folder = join(dataHome, "segbench", "calibrations");
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `port-${link.replace(/\W+/g, "-")}.json`), "");
  await plugIn({ chip: "empty" });
  await see(page, "cannot be read, and is not used");
  await see(page, "This is optional");
  await click(page, "Calibrate");
  await see(page, "Calibrated on");
  await seeGo(page, "cannot be read");
});

it("keeps a failed check's drawing across a reload and a restart, and checks again from the link", async () => {
  const db = scratch()("s.db");
  const args = ["--virtual", "stuck0=c", "--bench", "desk"];
  const before = await openStation(args, { db });
  await goTo(before.page, "Set up");
  await click(before.page, "Check");
  await markedPins(before.page, "c").waitFor();
  await before.page.reload();
  await markedPins(before.page, "c").waitFor();
  await before.stop();

  const { page, swap } = await openStation(args, { db });
  await goTo(page, "Set up");
  await markedPins(page, "c").waitFor();
  await checkScreen(page, "failed-check-on-record");
  await swap("");
  await goTo(page, "Explore");
  await goTo(page, "check it again");
  await see(page, "The bench is sound");
  expect(await markedPins(page, "c").count()).toBe(0);
});

it("counts a chip that was added across a reload, and says Added only while that holds", async () => {
  const { page, swap } = await openStation();
  await goTo(page, "References");
  await page.getByLabel("Name of the set").fill("good");
  await scan(page, "REF 0001");
  await expectValue(page.getByLabel("Serial number"), "REF 0001");
  const tab = await secondTab(page);
  await Promise.all([page.waitForRequest(/\/reference\?/), click(page, "Measure and add")]);
  await see(tab, /Measuring for the set good|Added/);
  await page.reload();
  for (const each of [page, tab]) {
    await see(each, "It needs 2 more");
    await see(each, "Added. The set good has 1 part.");
  }
  await expectValue(page.getByLabel("Name of the set"), "good");
  await checkScreen(page, "added");
  await swap("");
  await seeGo(tab, "Added.");
});

it("shows a job's error in every tab, until the chip is swapped", async () => {
  const { page, swap } = await openStation();
  await goTo(page, "Set up");
  await click(page, "Calibrate");
  const problem = (await secondTab(page)).getByRole("alert");
  await see(problem, /socket/);
  await swap("empty");
  await problem.waitFor({ state: "hidden" });
  await page.getByRole("alert").waitFor({ state: "hidden" });
});

it("remembers the bench that was chosen, and takes a scan for the golden chip's serial", async () => {
  const { page, url } = await openStation(["--virtual", "", "--virtual", ""]);
  const bench = page.getByLabel(/^Bench/);
  await page.goto(`${url}#setup/1`);
  await bench.selectOption("2");
  await page.reload();
  await expectValue(bench, "2");
  for (const screen of ["Explore", "References", "Set up"]) {
    await goTo(page, screen);
    await page.getByRole("heading", { name: screen, level: 1 }).waitFor();
    await expectValue(bench, "2");
  }
  await page.getByLabel("Part, as marked").focus();
  await scan(page, "GOLD-0001");
  await expectValue(page.getByLabel("Golden chip's serial"), "GOLD-0001");
  await expectValue(page.getByLabel("Part, as marked"), "");
});

it("lets the part follow the set, and calls no time of an HC die a match", async () => {
  const db = await storeWithSets([
    ["hef", "HEF4543B", [1]],
    ["mc", "MC14543B", [0.9, 1, 1.1]],
  ]);
  const { page } = await openStation(["--virtual", "MM74HC4543"], { db });
  await goTo(page, "Explore");
  await expectValue(page.getByLabel("Part, as marked"), "HEF4543B");
  await page.getByLabel("Part, as marked").fill("CD4543B");
  await page.getByLabel("References").selectOption("mc");
  await expectValue(page.getByLabel("Part, as marked"), "MC14543B");
  await click(page, "Compare");
  await see(page, "“In proportion” is no match");
  const delays = await page
    .getByRole("row", { name: /^(segment-|data-).*(proportion|different|matches)$/ })
    .allInnerTexts();
  expect(delays.length).toBeGreaterThanOrEqual(7);
  expect(delays.filter((row) => row.endsWith("matches"))).toEqual([]);
  await checkScreen(page, "compare-hc");
});

it("shows the pins and the latch alike in two tabs, and keeps the power on until both have left", async () => {
  const { page } = await openStation();
  await goTo(page, "Explore");
  const flip = async (on, name) => {
    const lever = on.getByRole("switch", { name, exact: true });
    const checked = !(await lever.isChecked());
    await lever.click();
    await on.getByRole("switch", { name, exact: true, checked }).waitFor();
  };
  const seeLevels = (on, levels) => on.getByRole("row", { name: `This chip ${[...levels].join(" ")}` }).waitFor();
  await flip(page, "LD");
  await see(page, "The latch is undefined");
  await checkScreen(page, "latch-undefined");
  for (const name of ["LD", "C", "A", "LD", "B"]) await flip(page, name);
  await seeLevels(page, "1011011");

  const tab = await secondTab(page);
  await see(tab, "The latch holds 5, and ignores the 7 on the switches");
  await flip(tab, "Ph");
  await seeLevels(page, "0100100");
  await checkScreen(page, "by-hand");
  await Promise.all([tab.waitForResponse(/power-down/), goTo(tab, "Inspect")]);
  await flip(page, "Ph");
  await seeLevels(page, "1011011");
  await see(page, "The latch holds 5");

  await goTo(tab, "Explore");
  await goTo(page, "Inspect");
  await see(tab, "The socket has no power");
  expect(await tab.getByRole("switch", { checked: true }).count()).toBe(3);
});

it("fits Explore into a tall window, and Suppliers onto a phone", async () => {
  const { page, ask } = await openStation();
  await ask("lots", { name: "L", part: "MC14543B", size: "9", all: true, supplier: "Shenzhen Best Electronics Co." });
  await page.setViewportSize({ width: 960, height: 1000 });
  await goTo(page, "Explore");
  await click(page, "Power on");
  await see(page, "Code 0.");
  const [left, right] = await Promise.all((await page.locator(".digit svg").all()).map((each) => each.boundingBox()));
  expect(left.x + left.width).toBeLessThanOrEqual(right.x);

  await page.setViewportSize({ width: 360, height: 740 });
  await goTo(page, "Suppliers");
  await see(page, "Shenzhen");
  expect(await page.locator("html, main").evaluateAll((all) => all.map((each) => each.scrollWidth))).toEqual([
    360, 360,
  ]);
});

it("shows another fixture's table, and no picture of the standard one", async () => {
  const standard = JSON.parse(readFileSync(join(ROOT, "fixtures/uno.json"), "utf8"));
  const segments = { ...standard.segments, a: standard.segments.b, b: standard.segments.a };
  const fixture = scratch()("own.json", JSON.stringify({ ...standard, name: "Own", segments }));
  const { page } = await openStation(["--virtual", "--fixture", fixture]);
  await goTo(page, "Set up");
  await page.getByRole("row", { name: `9 a ${segments.a}` }).waitFor();
  expect(await page.locator("img").count()).toBe(0);
  await checkScreen(page, "other-fixture");
});

it("saves the JSON that the command prints", async () => {
  const { page } = await openStation();
  await goTo(page, "Explore");
  await click(page, "Run");
  const [download] = await Promise.all([page.waitForEvent("download"), click(page, "Save this result")]);
  const saved = JSON.parse(readFileSync(await download.path(), "utf8"));
  const { code: _exitCode, ...printed } = await segbenchJson(["run", "--virtual", "--part", "MC14543B"]);
  expect(Object.keys(saved)).toEqual(Object.keys(printed));
  expect([saved.notTested, saved.checks]).toEqual([printed.notTested, printed.checks]);
});

it("lists the sets without a board, and warns of names that differ only in case", async () => {
  const db = await storeWithSets([
    ["Known-good", "MC14543B", [1]],
    ["known-good", "MC14543B", [1]],
  ]);
  const { page } = await openStation([], { db });
  await goTo(page, "References");
  await see(page, 'There is also a set "known-good"');
  await page.getByLabel("Name of the set").fill("KNOWN-GOOD");
  await see(page, "This would begin a new set");
  await checkScreen(page, "references-without-board");
});
