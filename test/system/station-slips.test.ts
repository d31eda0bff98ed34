/** The station in Chromium, in the hands of a hurried operator: it records only what was meant. */

import { expect, it } from "vitest";
import { scratch, segbench } from "../support/cli.js";
import { BARE } from "../support/fixtures.js";
import { scriptAt } from "../support/scpi.js";
import { scan, typeByHand } from "../support/station-keys.js";
import { checkScreen, click, goTo, openStation, PATIENCE, see, useChromium } from "../support/station-page.js";

useChromium();

const attemptsIn = ({ attempts }) => attempts.map(({ serial, verdict }) => `${serial} ${verdict}`);
const startButton = (page) => page.getByRole("button", { name: "Start" });
const tickAuto = (page) =>
  Promise.all([page.waitForResponse(/\/options\b/), page.getByLabel("Start by itself").click()]);
const bareFixture = (more = {}) => scratch()("fixture.json", JSON.stringify({ ...BARE, seriesOhms: 1000, ...more }));

async function test(page, tally) {
  await click(page, "Start");
  await see(page, tally);
}

it("takes what is typed after Fail by hand as the reason, and never as a serial", async () => {
  const { page, openLot, record, swap } = await openStation();
  await openLot("L");
  await click(page, "Fail by hand");
  await typeByHand(page, "bent pin 3");
  await checkScreen(page, "fail-by-hand");
  await page.keyboard.press("Enter");
  await see(page, "1 of 10 tested, 1 failed");

  await click(page, "Fail by hand");
  await typeByHand(page, "not after all");
  await page.keyboard.press("Escape");
  await swap("");
  await click(page, "Fail by hand");
  await typeByHand(page, "cracked\n");
  await click(page, /^No$/);
  await see(page, "2 of 10 tested, 2 failed");
  const { attempts } = await record("L");
  expect(attempts.map(({ serial, cause }) => `${serial} ${cause}`)).toEqual(["#1 bent pin 3", "#2 cracked"]);
});

it("gives a reason to no other part than the one that it was begun for", async () => {
  const { page, openLot, record, board } = await openStation("board");
  await openLot("L");
  await test(page, "1 of 10 tested");
  await click(page, "Fail by hand");
  await board.takeOut();
  await board.putIn("");
  await board.press();
  await see(page, "2 of 10 tested");
  await typeByHand(page, "bent pin 3\n");
  await see(page, "1 failed");
  expect(attemptsIn(await record("L"))).toEqual(["#1 pass", "#2 pass", "#1 fail"]);

  await board.takeOut();
  await click(page, "Fail by hand");
  await board.putIn("");
  await board.press();
  await see(page, "3 of 10 tested");
  await typeByHand(page, "cracked\n");
  await see(page, "The bench has moved on");
  await Promise.all([page.waitForResponse(/\/action\b/), page.keyboard.press("Enter")]);
  expect((await record("L")).status.failed).toBe(1);
});

it("takes no scan for a reason, and fails a part from its own screen", async () => {
  const { page, openLot, record } = await openStation();
  await openLot("L");
  await test(page, /^PASS$/);
  await goTo(page, "#1: pass");
  await see(page, "Attempt 1");
  await click(page, "Fail by hand");
  await scan(page, "SN2");
  await see(page, "The scan “SN2” was not taken");
  await typeByHand(page, "sanded top\n");
  await see(page, "Attempt 2");
  await goTo(page, "Back to lot");
  await see(page, /^FAIL$/);
  expect((await record("L")).attempts.map(({ cause }) => cause)).toEqual([null, "sanded top"]);
});

it("asks about a serial that the other bench is testing, and warns of a chip from the last lot", async () => {
  const { page, showLot, record } = await openStation(["--virtual", "", "--virtual", "stuck0=c"]);
  const benches = [1, 2].map((number) => page.getByRole("region", { name: `Simulated bench ${number}` }));
  await showLot("L");
  for (const bench of benches) await click(bench, "Use this bench");
  for (const bench of benches) {
    await bench.getByLabel("Serial number").fill("SN1");
    await page.keyboard.press("Enter");
    await see(bench, /[Pp]art SN1/);
  }
  await see(benches[1], "has been tested before");
  await see(benches[0], /^PASS$/);
  expect(attemptsIn(await record("L"))).toEqual(["SN1 pass"]);

  await showLot("M");
  await click(benches[0], "Use this bench");
  await see(page, "may still be part SN1 of lot L");
});

it("announces the outcome at the complete sample, on every bench, and takes more only when asked", async () => {
  const { page, showLot, record } = await openStation(["--virtual", ";;stuck0=c", "--virtual", ""]);
  await showLot("L", { sample: "2", accept: "0" });
  const benches = [1, 2].map((number) => page.getByRole("region", { name: `Simulated bench ${number}` }));
  for (const bench of benches) await click(bench, "Use this bench");
  for (const tested of [1, 2]) {
    await click(benches[0], "Start");
    await see(page, `${tested} of 2 tested`);
  }
  await see(page, "The sample is complete. The lot's outcome is settled: accepted.");
  for (const bench of benches) await see(bench, "Test more parts");
  for (const bench of benches) expect(await startButton(bench).isDisabled()).toBe(true);
  await scan(page, "SN3");
  await see(page, "no new part was taken");
  expect((await record("L")).attempts).toHaveLength(2);

  await click(benches[0], "Test more parts");
  await click(benches[0], "Start");
  await see(page, "3 of 2 tested, 1 failed");
});

it("pauses starting by itself while another screen is shown, and says so on return", async () => {
  const { page, openLot, openOptions, record, swap } = await openStation();
  await openLot("L");
  await openOptions();
  await tickAuto(page);
  await see(page, "1 of 10 tested");
  await Promise.all([page.waitForResponse(/\/showing\b/), goTo(page, "Explore")]);
  await swap("stuck0=c");
  await page.goBack();
  await see(page, "paused while no page showed this lot");
  await see(page, "Not tested");
  await checkScreen(page, "paused");
  await swap("");
  await see(page, "2 of 10 tested");
  expect(attemptsIn(await record("L"))).toEqual(["#1 pass", "#2 pass"]);
});

it("counts no chip by itself while every page is closed", async () => {
  const { page, url, openLot, openOptions, record, board } = await openStation("board");
  await openLot("L");
  await openOptions();
  await tickAuto(page);
  await see(page, "1 of 10 tested");
  await page.goto("about:blank");
  for (const chip of ["", ""]) {
    await board.takeOut();
    await board.putIn(chip);
  }
  await page.goto(`${url}#lot/L`);
  await see(page, "paused while no page showed this lot");
  await board.putIn("");
  expect(attemptsIn(await record("L"))).toEqual(["#1 pass"]);
});

it("keeps a bench that failed its check off every lot until a check passes", async () => {
  const { page, showLot, swap, record } = await openStation(["--virtual", "swap=f+g"]);
  await goTo(page, "Set up");
  await see(page, "The board runs");
  await click(page, "Check");
  await see(page, "Swap the two wires");
  await goTo(page, "Explore");
  await click(page, "Run");
  await see(page, "a fault may be its own");
  await showLot("L");
  await Promise.all([page.waitForResponse(/\/join\b/), click(page, "Use this bench")]);
  await see(page.getByRole("alert"), "failed its last check");
  expect(await startButton(page).count()).toBe(0);
  await checkScreen(page, "failed-check");

  await goTo(page, "check it again");
  await swap("");
  await click(page, "Check");
  await see(page, "The bench is sound");
  await page.goBack();
  await click(page, "Use this bench");
  await test(page, "1 of 10 tested");
  expect(attemptsIn(await record("L"))).toEqual(["#1 pass"]);
});

it("stops a bench with a worn socket, and shows its record with the golden chip's charts", async () => {
  const { page, openLot, ask } = await openStation(["--virtual", "--bench", "desk-1"]);
  await goTo(page, "Set up");
  await see(page, "The board runs");
  await page.getByLabel("Part, as marked").fill("MC14543B");
  await page.getByLabel("Golden chip's serial").fill("G-1");
  for (const outcome of ["first record", "has not drifted"]) {
    await click(page, "Check");
    await see(page, outcome);
  }
  await openLot("L", { accept: "2" });
  for (const serial of ["SN1", "SN2"]) {
    await ask("benches/1/chip", { chip: "open=c" });
    await scan(page, `${serial}`);
    await see(page, serial === "SN1" ? "1 of 10 tested" : "Two parts in a row");
  }
  await checkScreen(page, "bench-in-doubt");
  await goTo(page, "Benches");
  await goTo(page, "desk-1");
  await see(page, "Lots in doubt: L");
  expect(await page.locator(".control-charts svg").count()).toBe(6);
  await checkScreen(page, "bench-record");
});

it("shrinks a verdict once its chip has left the socket", async () => {
  const { page, openLot, swap } = await openStation();
  await openLot("L");
  await test(page, /^PASS$/);
  for (const [defect, headline] of [
    ["empty", "Socket empty"],
    ["stuck0=c", "Not tested"],
  ]) {
    await swap(defect);
    await see(page, headline);
    expect(await page.locator(".stage").innerText()).toMatch(
      /^[\w ]+\s+Before: part #1 passed\. It goes in the keep tray\.$/,
    );
  }
  await checkScreen(page, "not-tested");
});

it("lets a serial wait for its chip, also after a failure, and asks nothing", async () => {
  const { page, openLot, swap, record } = await openStation(["--virtual", "empty"]);
  await openLot("L", { accept: "1" });
  for (const [index, defect] of ["stuck0=c", ""].entries()) {
    await scan(page, `SN00${index + 1}`);
    await see(page, `Insert part SN00${index + 1}`);
    await swap(defect);
    await test(page, `${index + 1} of 10 tested`);
    expect(await page.locator(".bench").innerText()).not.toMatch(/this is a retest|same chip/);
    await swap("empty");
    await see(page, "Socket empty");
  }
  expect(attemptsIn(await record("L"))).toEqual(["SN001 fail", "SN002 pass"]);
});

it("keeps a serial that is scanned during a test for the next chip", async () => {
  const { page, openLot, swap, record } = await openStation();
  await openLot("L");
  await scan(page, "SN1");
  await see(page, /(Testing part|Part) SN1/);
  await scan(page, "SN2");
  await see(page, "Insert part SN2");
  await swap("");
  await test(page, "2 of 10 tested");
  expect(attemptsIn(await record("L"))).toEqual(["SN1 pass", "SN2 pass"]);
});

it("changes nothing when a join is refused", async () => {
  const db = scratch()("s.db");
  await segbench(["lot", "open", "A", "--part", "MC14543B", "--size", "9", "--all", "--db", db]);
  await segbench(["lot", "test", "A", "--serial", "1", "--virtual", "--db", db]);
  const { page, openLot, showLot } = await openStation(["--virtual", "", "--fixture", bareFixture({ power: "D11" })], {
    db,
  });
  await openLot("B");
  await test(page, /^PASS$/);
  await showLot("A");
  await click(page, "Use this bench");
  await see(page, "were fixed by its first part");
  await page.goBack();
  await see(page, /^PASS$/);
  await startButton(page).waitFor();
});

it("leaves Start by itself unticked, with the reason, where the bench cannot do that", async () => {
  const { page, openLot, openOptions } = await openStation(["--virtual", "", "--fixture", bareFixture()]);
  await openLot("L");
  await test(page, /^PASS$/);
  await openOptions();
  await tickAuto(page);
  await see(page, "cannot see a chip come and go");
  await expect.poll(() => page.getByLabel("Start by itself").isChecked(), PATIENCE).toBe(false);
  expect([await page.getByText(/^PASS$/).count(), await startButton(page).count()]).toEqual([1, 1]);
});

it("keeps the chip and the serial in hand when an option changes, and asks after rejoining", async () => {
  const { page, openLot, openOptions, swap, record } = await openStation();
  await openLot("L");
  await scan(page, "SN1");
  await see(page, "1 of 10 tested");
  await scan(page, "SN2");
  await see(page, "Insert part SN2");
  await openOptions();
  await tickAuto(page);
  await swap("");
  await see(page, "2 of 10 tested");

  await openOptions();
  await click(page, "Take this bench off");
  await click(page, "Use this bench");
  await test(page, "Is this the same chip, part SN2?");
  await checkScreen(page, "question");
  expect(attemptsIn(await record("L"))).toEqual(["SN1 pass", "SN2 pass"]);
});

it("offers Overrule for a failure that stands, on the bench and on the part's own screen", async () => {
  const { page, openLot, swap, record } = await openStation();
  const failByHand = async () => {
    await click(page, "Fail by hand");
    await typeByHand(page, "bent lead\n");
    await see(page, "1 × failed by hand");
  };
  await openLot("L");
  await test(page, /^PASS$/);
  await failByHand();
  await click(page, "Retest");
  await see(page, "stands unless overruled (press Overrule");
  await click(page, "Overrule");
  await checkScreen(page, "overrule");
  await typeByHand(page, "straightened\n");
  await see(page, "1 of 10 tested, 0 failed");
  await see(page, "No part stands failed");

  await failByHand();
  await swap("");
  await goTo(page, "#1: fail");
  await click(page, "Overrule");
  await typeByHand(page, "the wrong part\n");
  await click(page, "Yes");
  await see(page, "1 of 10 tested, 0 failed");
  expect((await record("L")).attempts.flatMap(({ overrule }) => overrule ?? [])).toEqual([
    "straightened",
    "the wrong part",
  ]);
});

it("keeps the focus, or moves it to the next control", async () => {
  const { page, showLot, swap } = await openStation();
  const focused = () =>
    page.evaluate(() => document.activeElement.getAttribute("aria-label") ?? document.activeElement.textContent);
  const pressThen = async (name, sign, expected) => {
    await page.getByRole("button", { name, disabled: false }).press("Enter");
    await see(page, sign);
    await expect.poll(focused, PATIENCE).toMatch(expected);
  };
  await showLot("L", { accept: "5" });
  await pressThen("Use this bench", "Insert a part", /^Start/);
  await pressThen("Start", "1 of 10 tested", /^Start/);
  await pressThen("Retest", "Part #1, retest", /^Start/);
  await click(page, "Fail by hand");
  await typeByHand(page, "bent");
  await pressThen("Record as failed", "1 failed", /^Serial number/);
  await swap("");
  await pressThen("Start", "same chip", /^Is this the same chip/);
  await pressThen(/^No$/, "2 of 10 tested", /^Start/);

  await goTo(page, "Explore");
  await click(page, "Take it off the lot");
  await page.getByText("This bench is feeding").waitFor({ state: "hidden" });
  await pressThen("Run", "cycles match", /^Run$/);
});

it("shows that a script has a bench, leaves its chip powered, and takes the bench back for a lot", async () => {
  const { page, scpi, showLot } = await openStation(["--virtual", "--scpi", "0"]);
  const script = await scriptAt(scpi);
  await goTo(page, "Explore");
  await script.query("APPL? 7");
  await see(page, "A script on this station's computer has this bench");
  await checkScreen(page, "script-in-explore");
  await Promise.all([page.waitForResponse(/power-down/), goTo(page, "Inspect")]);
  await see(page, "Script on 1 of 1");
  expect(await script.query("APPL? 2,0")).toBe('"1110000",1');
  await showLot("L");
  await see(page, "has this bench");
  await checkScreen(page, "script-on-lot");
  await click(page, "Use this bench");
  await see(page, "The space bar starts too");
  expect(await page.getByText("a script").count()).toBe(0);
  expect(await script.query("TEST:RUN?;:SYST:ERR?")).toMatch(/^ERROR;-201,.*lot ""L""/);
});
