/** A genuine Uno's USB bridge, and how segbench keeps within what it can carry. */
import { describe, expect, it } from "vitest";
import { examine } from "../../../src/checks/doctor/doctor.js";
import { UnoBridge } from "../../../src/virtual/board/uno-bridge.js";
import { FIRMWARE_1_0, onBench } from "../../support/emulated.js";

const CLOCKS_PER_MS = 16_000;

describe("the emulated bridge", () => {
  /** The board sends this many bytes without a break, from 1 ms on. Gives the millisecond in which each reached the host. */
  function arrivalsOf(count, baud) {
    const bridge = new UnoBridge();
    for (let index = 0; index < count; index++) bridge.fromBoard(0, baud, CLOCKS_PER_MS + (index * 160e6) / baud);
    bridge.takeForBoard(100 * CLOCKS_PER_MS);
    return bridge.takeForHost(100 * CLOCKS_PER_MS).map(({ due }) => Math.floor(due / CLOCKS_PER_MS));
  }

  it("holds 96 bytes until its timer, at 4.1 ms, and hands 97 over at once", () => {
    expect([arrivalsOf(96, 1e6)[0], arrivalsOf(97, 1e6)[0]]).toEqual([4, 2]);
  });

  it("keeps up with the board at 500,000 baud, and not at 1,000,000", () => {
    expect(arrivalsOf(2000, 500_000)).toHaveLength(2000);
    expect(arrivalsOf(2000, 1e6).length).toBeLessThan(1800);
  });

  it("takes 248 clocks for each byte toward the board", () => {
    const bridge = new UnoBridge();
    for (let index = 0; index < 101; index++) bridge.fromHost(0, 1e6, 0);
    const arrivals = bridge.takeForBoard(10 * CLOCKS_PER_MS);
    expect(arrivals[100].due - arrivals[0].due).toBe(24_800);
  });
});

it.each([
  ["open-drain", {}],
  ["open=a", {}],
  ["open-drain", { image: FIRMWARE_1_0 }],
])("loses no byte of the answers for a chip with %s", (chip, board) =>
  onBench({ ...board, chip, unoBridge: true, connect: { baud: 1_000_000 } }, async (session, { machine }) => {
    expect(await session.run()).toMatchObject({ verdict: "fail", baud: 500_000 });
    expect(machine.adapter.lostBytes).toBe(0);
  }),
);

it.each([
  [{ unoBridge: true }, 500_000],
  [{ latencyMs: 1, withoutUsbId: true }, 1_000_000],
  [{ latencyMs: 16 }, 1_000_000],
])("works at the rate that the doctor finds to carry the longest answers, with %o", (adapter, bestBaud) =>
  onBench(adapter, async ({ boardDriver: driver }) => {
    const { link, ...result } = await examine(driver);
    expect(result).toMatchObject({ verdict: "pass", warnings: [], bestBaud, baud: bestBaud });
    expect(link.map(({ carriesLongest }) => carriesLongest)).toEqual([true, true, true, bestBaud === 1_000_000]);
  }),
);
