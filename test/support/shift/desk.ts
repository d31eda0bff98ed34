/** A lot's screen in Chromium, with boards whose every test ends just when and how a test says. */
import { expect, onTestFinished } from "vitest";
import { scratch } from "../cli.js";
import { scan, typeByHand } from "../station-keys.js";
import { click, newPage, PATIENCE, see } from "../station-page.js";
import { Hands } from "./hands.js";
import { PageScreen } from "./page-screen.js";
import { Chip } from "./tray.js";
import { LOT, Workshop } from "./workshop.js";

let chipsMade = 0;

/** tray.ts has the kinds. */
export const chipThatIs = (kind) => new Chip(++chipsMade, kind, false);

function benchAt(index, workshop, screen) {
  const { page } = screen;
  const place = { index, board: workshop.boards[index] };
  const { board } = place;
  const hands = new Hands(workshop, screen, []);
  const card = screen.card(index);
  const bench = {
    card,
    board,
    takeOut: () => board.chip && hands.takeOut(place),
    async swapFor(chip) {
      await bench.takeOut();
      await hands.putIn(place, chip);
    },
    untilTesting: () =>
      screen.until(() => board.underTest !== undefined && screen.bench(index).inspection.prompt.kind === "testing"),
    async finishTest() {
      await bench.untilTesting();
      const before = screen.promptKey(index);
      board.letTestEnd();
      await screen.until(() => screen.promptKey(index) !== before);
      await screen.readCard(index);
    },
    /** Over an empty socket. */
    async name(serial) {
      await bench.takeOut();
      await scan(page, serial);
      await see(card, `Insert part ${serial}`);
    },
    /** Up to the moment at which the test is under way. Without a serial, the part is numbered. */
    async begin(serial, chip) {
      if (serial) await bench.name(serial);
      await bench.swapFor(chip);
      if (!screen.bench(index).inspection.auto) await click(card, /^Start/);
      await bench.untilTesting();
    },
    async test(serial, chip) {
      await bench.begin(serial, chip);
      await bench.finishTest();
    },
    async giveReason(button, reason) {
      await click(card, button);
      await typeByHand(page, `${reason}\n`);
      await page.getByRole("dialog").waitFor({ state: "hidden" });
    },
    /** `kind` is "disconnected" for a pulled cable, and "link" for a brown-out. */
    async loseAndRegain(kind = "disconnected", whileAway = async () => {}) {
      const { loopId } = screen.bench(index).inspection.prompt;
      board.fail(kind);
      await screen.until(() => screen.bench(index).inspection.prompt?.loopId !== loopId);
      await whileAway();
      board.isPlugged = true;
      await screen.until(() => screen.promptKey(index));
      await screen.readCard(index);
    },
  };
  return bench;
}

/** Every bench is on the lot, and the first has the scanner. */
export async function deskWith({ benches = 1, seesChips = true, auto = false, ...lot } = {}) {
  const workshop = new Workshop({ folder: scratch()(), benches, seesChips, rests: true });
  const page = await newPage();
  const screen = new PageScreen(workshop, page);
  await workshop.start();
  onTestFinished(() => screen.close().then(() => workshop.running.close()));
  await workshop.ask("lots", { name: LOT, part: "MC14543B", size: "100", sample: "10", ...lot });
  const joinAll = async () => {
    await screen.load();
    for (const index of [...workshop.boards.keys()].reverse()) await screen.join(index, auto);
  };
  await joinAll();
  const parts = async () => {
    const { parts: all } = (await workshop.ask(`lots/parts?lot=${LOT}`)).body;
    return all.map(({ serial, standing }) => `${serial} ${standing}`).sort();
  };
  return {
    page,
    workshop,
    benches: workshop.boards.map((_, index) => benchAt(index, workshop, screen)),
    expectParts: (expected) => expect.poll(parts, PATIENCE).toEqual(expected),
    async killAndResume() {
      await workshop.restart({ isKilled: true });
      await joinAll();
    },
  };
}
