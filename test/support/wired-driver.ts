/**
 * A stand-in for the firmware, for studies that take hundreds of benches. It works the virtual bench's circuit with the
 * firmware's timing, but without a CPU in between. driver-contract.ts holds both to the same behaviour.
 */
import { bitOf, SEGMENTS, withUndriven } from "../../src/chip/signals.js";
import { throwIfAborted } from "../../src/errors/error.js";
import { wiringOnly } from "../../src/hardware/fixture.js";
import { loadFixture } from "../../src/hardware/fixture-file.js";
import { extraSettleUsFor, mostLinePf } from "../../src/hardware/settling.js";
import { supplyCollapsed } from "../../src/hardware/supply.js";
import { CLOCK_US, SETTLE_NS, WiredBoard } from "./wired-board.js";
import { wiredProbe } from "./wired-probe.js";

const STANDARD = await loadFixture("uno");
const PULL_UP_US = 5;
const SUPPLY_SAMPLES = 4;
const THREE_VOLTS = (1024 * 3) / 5;

/** Reads with the pull-ups on, and again after the lines were pulled low. */
function readDischarging(board, vector) {
  board.set(SEGMENTS, "pulled-up");
  board.wait(2 * PULL_UP_US);
  board.cycle(vector);
  const first = board.segmentLevels();
  board.set(SEGMENTS, "low");
  board.wait(5 * CLOCK_US);
  board.set(SEGMENTS, "floating");
  board.wait((board.extraSettleUs ? 16.5 : 6.5) * CLOCK_US);
  return withUndriven(first, first ^ board.segmentLevels());
}

/** Without resistors no line may be driven, so it reads the lines as they float, and again with the pull-ups on. */
function readPullingUp(board, vector) {
  board.cycle(vector);
  const first = board.segmentLevels();
  board.set(SEGMENTS, "pulled-up");
  board.wait(PULL_UP_US);
  const second = board.segmentLevels();
  board.set(SEGMENTS, "floating");
  return withUndriven(first, first ^ second);
}

function shoot(board, { setupVectors, first, second }, gap) {
  for (const vector of setupVectors) {
    board.cycle(vector);
    board.wait(4);
  }
  board.setInputs(board.vector ^ bitOf(first));
  if (second === "read") board.waitToRead(gap);
  else {
    board.wait(gap * CLOCK_US);
    board.setInputs(board.vector ^ bitOf(second));
    board.wait(2.6);
    board.settle();
  }
  const levels = board.segmentLevels();
  board.settle();
  board.wait(8);
  return levels;
}

export function wiredDriver(description, fixture = STANDARD, wiring = {}) {
  const board = new WiredBoard(description, fixture, wiring);
  const { mayDischarge, sense } = board.socket.wires;
  const usualExtraUs = extraSettleUsFor(SETTLE_NS, fixture.seriesOhms);
  let leastExtraUs = usualExtraUs;

  const settleLongerBy = (us = 0) => {
    board.extraSettleUs = Math.max(us, leastExtraUs);
  };
  const switchSupply = (isOn) => {
    board.isPowered = isOn;
    board.set(["power"], isOn ? "high" : "low");
    board.wait(500);
  };
  const readSupply = async () => board.sumOfConversions("sense", SUPPLY_SAMPLES) / SUPPLY_SAMPLES;
  const powerDown = async () => {
    if (!board.isPowered) return;
    board.cycle(0);
    switchSupply(false);
  };

  return {
    identity: { simulated: true, driver: "native", firmware: "none", port: "wired", fixture: wiringOnly(fixture) },
    calibration: fixture.calibration,
    baud: 0,
    defaultSuite: "quick",
    hasChecksums: true,
    mostLinePf: mostLinePf(SETTLE_NS, fixture.seriesOhms, mayDischarge),
    probe: wiredProbe(board),
    canClimb: true,
    insert: (chip) => board.insert(chip),
    timestamp: () => new Date().toISOString(),
    now: () => board.nowNs / 1e6,
    rest: async (ms) => board.wait(1000 * ms),
    readSupply,
    surveyLink: async () => [],
    powerDown,
    close: powerDown,
    allowForDelay(limitNs) {
      leastExtraUs = Math.max(usualExtraUs, extraSettleUsFor(SETTLE_NS, fixture.seriesOhms, limitNs));
    },
    async powerUp() {
      await powerDown();
      switchSupply(true);
      if (sense === undefined || (await readSupply()) >= THREE_VOLTS) return;
      await powerDown();
      throw supplyCollapsed();
    },
    async apply(vectors, onReadings, { extraSettleUs, signal } = {}) {
      throwIfAborted(signal);
      settleLongerBy(extraSettleUs);
      const read = mayDischarge ? readDischarging : readPullingUp;
      const readings = Uint16Array.from(vectors, (vector) => read(board, vector));
      board.set(SEGMENTS, "floating");
      onReadings(readings);
    },
    async sampleTiming(experiment, gaps, repeats, extraSettleUs) {
      settleLongerBy(extraSettleUs);
      return gaps.flatMap((gap) => Array.from({ length: repeats }, () => shoot(board, experiment, gap)));
    },
  };
}
