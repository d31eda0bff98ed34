/** The lot's screen in Chromium: it shows what is true now, and all of it. */
import { expect, it } from "vitest";
import { chipThatIs, deskWith } from "../support/shift/desk.js";
import { LOT } from "../support/shift/workshop.js";
import { scan, typeByHand } from "../support/station-keys.js";
import { checkScreen, click, goTo, openStation, PATIENCE, see, useChromium } from "../support/station-page.js";
import { opened } from "../support/store-contract.js";

useChromium();

const lotBehind = async ({ db }) => (await opened(db)).lot(LOT);
const decisionsIn = async (workshop) => ((await workshop.record()).decisions ?? []).map(({ action }) => action);

async function decide(page, action, reason) {
  await page.getByLabel("What becomes of it").selectOption(action);
  await page.getByLabel("Reason").fill(reason);
  await click(page, "Record the decision");
}

it("says that a chip went in unwatched only if one did", async () => {
  const { page, benches, workshop } = await deskWith({ auto: true });
  const [bench] = benches;
  await bench.test("A1", chipThatIs("good"));
  await page.reload();
  await see(bench.card, /^PASS$/);
  expect(await page.getByText("went in meanwhile").count()).toBe(0);
  await Promise.all([page.waitForResponse(/\/showing\b/), goTo(page, "Suppliers")]);
  await bench.swapFor(chipThatIs("good"));
  await page.goBack();
  await see(bench.card, "This chip went in meanwhile");
  expect((await workshop.record()).attempts).toHaveLength(1);
});

it("goes on with the demo after Start on its first screen, and after its bench was on another lot", async () => {
  const { page, ask } = await openStation(["--demo"], { db: null });
  const tested = async () => (await ask("lots/status?lot=DEMO-104")).body.tested;
  const expectAnotherPart = async () => expect.poll(tested, PATIENCE).toBeGreaterThan(await tested());
  await click(page, /^Start/);
  expect(await page.getByText("went in meanwhile").count()).toBe(0);
  await expectAnotherPart();
  await goTo(page, "an accepted lot");
  await click(page, "Use this bench");
  await see(page, "Test more parts");
  await goTo(page, "the lot under way");
  await expectAnotherPart();
});

it("records a decision in the demo under the name that its header shows", async () => {
  const { page, ask } = await openStation(["--demo"], { db: null });
  await goTo(page, "counterfeit");
  await click(page, "Decide");
  await decide(page, "return", "another die");
  await see(page, /^rejected$/);
  expect((await ask("lots/status?lot=DEMO-103")).body.decision.operator).toBe("demo");
});

it("asks again for what it could not fetch", async () => {
  const { page, benches } = await deskWith();
  await page.route(/lots\/activity/, (route) => route.abort(), { times: 1 });
  await benches[0].test("A1", chipThatIs("good"));
  await see(page, "The station does not answer");
  await page.getByRole("link", { name: "A1: pass" }).waitFor();
});

it("fits two benches, one of them unsettled, on a small screen", async () => {
  const { page, showLot } = await openStation(["--virtual", "HEF4543B speed=2.5", "--virtual", "HEF4543B"]);
  await showLot("R-2027-0042", { part: "HEF4543B", timing: true, dateCode: "2499" });
  for (const number of [1, 2]) {
    const card = page.getByRole("region", { name: `Simulated bench ${number}` });
    await click(card, "Use this bench");
    await see(card, "The space bar starts too");
    await scan(page, `HEF4543-000${number}`);
  }
  for (const text of [/^UNSETTLED$/, /^PASS$/, "Held:"]) await see(page, text);
  await checkScreen(page, "two-benches-unsettled");
  const overflows = await page
    .locator("main, .verdict")
    .evaluateAll((all) => all.map((each) => each.scrollHeight - each.clientHeight));
  expect(Math.max(...overflows)).toBeLessThanOrEqual(1);
});

it("shows the end in which serials differ, the lot's facts, and a way to every part", async () => {
  const facts = { purchaseOrder: "PO-4711", dateCode: "2450", lotCode: "K77", supplier: "Acme" };
  const { page, workshop } = await deskWith({ sample: "20", accept: "15", ...facts });
  const lot = await lotBehind(workshop);
  for (let number = 1; number <= 15; number++)
    await lot.recordFailed("bent", { serial: `MC14543-${String(number).padStart(4, "0")}`, simulated: true });
  await see(page, "15 × failed by hand");
  await checkScreen(page, "many-failed");
  expect(await page.locator(".facts").innerText()).toMatch(/Acme.*100.*PO-4711.*2450.*K77.*test 20 and allow 15/s);
  const isEndInSight = (serial) =>
    serial.firstElementChild.getBoundingClientRect().right <= serial.getBoundingClientRect().right + 1;
  expect(await page.locator(".parts .serial").first().evaluate(isEndInSight)).toBe(true);
  await goTo(page, "and more");
  await page.getByRole("row", { name: /MC14543-0015 failed/ }).waitFor();
  expect(await page.locator(".part-list tbody tr").count()).toBe(15);
  await checkScreen(page, "part-list");
  await scan(page, "SN7");
  await see(page, "The scan “SN7” was not taken");
});

it("starts a test with the space bar after Start by itself was ticked", async () => {
  const { page, benches } = await deskWith();
  const [bench] = benches;
  await bench.test("A1", chipThatIs("good"));
  await bench.card.getByText("Options").click();
  const tick = bench.card.getByLabel("Start by itself");
  await Promise.all([page.waitForResponse(/\/options\b/), tick.click()]);
  await bench.card.getByRole("button", { name: /^Start/, disabled: false }).waitFor();
  await page.keyboard.press("Space");
  await bench.untilTesting();
  expect(await tick.isChecked()).toBe(true);
});

it("says what each decision will do, also once the holds are lifted", async () => {
  const { page, benches } = await deskWith({ sample: "1" });
  await benches[0].test("U1", chipThatIs("doubtful"));
  await click(page, "Decide");
  await see(page, "Use it: The holds are lifted, and the lot is accepted.");
  await decide(page, "use", "within the application's needs");
  await see(page, /^accepted$/);
  await click(page, "Decide");
  await see(page, "Use it: The lot stays accepted");
  await see(page, "Return it: The lot is rejected for good");
  await checkScreen(page, "decide-again");
  await decide(page, "return", "after all");
  await see(page, /^rejected$/);
});

it("asks again if a hold has come while Decide was open", async () => {
  const { page, benches, workshop } = await deskWith();
  await benches[0].begin("U1", chipThatIs("doubtful"));
  await click(page, "Decide");
  await benches[0].finishTest();
  await decide(page, "use", "urgent");
  await see(page, "The lot has changed meanwhile");
  await see(page.getByRole("dialog"), "are settled: U1");
  await checkScreen(page, "decide-changed");
  expect(await decisionsIn(workshop)).toEqual([]);
  await click(page, "Record the decision");
  await expect.poll(() => decisionsIn(workshop), PATIENCE).toEqual(["use"]);
});

it("stores a decision once, though its answer was lost and it was sent again", async () => {
  const { page, benches, workshop } = await deskWith({ sample: "1" });
  await benches[0].test("U1", chipThatIs("doubtful"));
  await page.route(/lots\/decide/, (route) => route.fetch().then(() => route.abort()), { times: 1 });
  await click(page, "Decide");
  await decide(page, "return", "too near the limit");
  await see(page, "The station does not answer");
  await typeByHand(page, "\n");
  await page.getByRole("dialog").waitFor({ state: "hidden" });
  expect(await decisionsIn(workshop)).toEqual(["return"]);
});
