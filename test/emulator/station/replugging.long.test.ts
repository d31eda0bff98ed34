/** A board that comes back under another port name, as it does in another USB socket, or on Linux after a quick replugging. */
import { expect, it, onTestFinished } from "vitest";
import { loadFixture } from "../../../src/hardware/fixture-file.js";
import { findBoardsAgain } from "../../../src/station/plugged-boards.js";
import { scratch } from "../../support/cli.js";
import { allReady } from "../../support/running-station.js";
import { Board } from "../../support/shift/board.js";
import { Chip } from "../../support/shift/tray.js";
import { TODAY } from "../../support/shift/workshop.js";
import { clientOf } from "../../support/station.js";

const uno = (path, serialNumber) => ({ path, serialNumber, usbId: "2341:0043", board: "Arduino Uno R3" });
const clone = (path) => ({ path, serialNumber: undefined, usbId: "1a86:7523", board: "WCH CH340 adapter" });

it.each([
  ["by its serial number", [uno("COM3", "A1")], [uno("COM7", "A1")], ["COM7"]],
  [
    "two that have changed places",
    [uno("ttyACM0", "A1"), uno("ttyACM1", "B2")],
    [uno("ttyACM0", "B2"), uno("ttyACM1", "A1")],
    ["ttyACM1", "ttyACM0"],
  ],
  ["not another board on its port", [uno("COM3", "A1")], [uno("COM3", "B2")], [undefined]],
  ["the only clone that is missing", [clone("COM3"), clone("COM4")], [clone("COM4"), clone("COM9")], ["COM9", "COM4"]],
  ["neither of two clones that are missing", [clone("COM3"), clone("COM4")], [clone("COM9")], [undefined, undefined]],
  ["not a board of another kind", [clone("COM3")], [uno("COM9", undefined)], [undefined]],
])("finds a board again: %s", (_, had, now, paths) => {
  const found = findBoardsAgain(had, now);
  expect(had.map((board) => found.get(board)?.path)).toEqual(paths);
});

it.each([
  ["a serial number", (path) => uno(path, "A1")],
  ["none", clone],
])("resumes the lot and the part that was cut short, on a board with %s", async (_, listingAt) => {
  const board = Object.assign(new Board({ path: "COM3", seesChips: true, release: TODAY, rests: true }), {
    chip: new Chip(2, "bad", true),
  });
  const boards = {
    list: async () => (board.isPlugged ? [listingAt(board.path)] : []),
    open: async ({ port }) =>
      port === board.path ? board.open() : Promise.reject(new TODAY.SegbenchError("no-board", "Gone.")),
  };
  const running = await TODAY.start({ sources: [], fixture: await loadFixture(), db: scratch()("s.db"), boards });
  onTestFinished(() => running.close());
  const { ask, watch } = clientOf(running.url);
  const page = await watch("page");
  const cardWhen = async (isReached) => (await page.until(({ benches: [bench] }) => bench && isReached(bench))).benches;
  await page.until((view) => view.benches.length > 0 && allReady(view));
  await ask("lots", { name: "L", part: "MC14543B", size: "5", all: true });
  await ask("benches/1/join", { lot: "L", auto: false });
  await ask("benches/1/scan", { text: "SN2" });
  await expect.poll(() => board.underTest, { timeout: 120_000 }).toBeDefined();

  board.fail();
  await cardWhen(({ state }) => state === "absent");
  Object.assign(board, { path: "COM7", isPlugged: true });
  const benches = await cardWhen(({ name, inspection }) => name === "COM7" && inspection?.prompt);
  expect(benches).toMatchObject([{ id: "1", inspection: { next: { serial: "SN2", setback: "cut-short" } } }]);

  const { id: promptId, loopId } = benches[0].inspection.prompt;
  await ask("benches/1/action", { type: "retest", promptId, loopId });
  await expect.poll(() => board.underTest, { timeout: 120_000 }).toBeDefined();
  board.letTestEnd();
  await cardWhen(({ inspection }) => inspection.last?.verdict === "fail");
  expect((await ask("lots/status?lot=L")).body).toMatchObject({ verdict: "rejected", tested: 1, unsettled: [] });
});
