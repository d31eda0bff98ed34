/**
 * The stand-in's probe. Each wait, in microseconds, is what the firmware image takes at that point on the emulator.
 * test/emulator/hardware/driver-contract.test.ts times both.
 */
import { SEGMENTS } from "../../src/chip/signals.js";
import { CLOCK_US } from "./wired-board.js";

const NEVER = 767;
/** To send results at a genuine Uno's 500,000 baud. The UART's buffer hides a part of the first. */
const RESULT_US = 47;
const THREE_RESULTS_US = 165;
/** The quickest adapter's time from an answer to the next request. */
const ROUND_TRIP_US = 1000;

export function wiredProbe(board) {
  let supplyWasMoved = false;

  function setLine(line, mode) {
    board.set([line], mode);
    supplyWasMoved ||= line === "power";
  }

  function restoreLines() {
    board.wait(22);
    board.set([...SEGMENTS, "sense"], "floating");
    board.wait(28);
    if (supplyWasMoved) {
      board.set(["power"], board.isPowered ? "high" : "low");
      board.wait(155);
      supplyWasMoved = false;
    }
    board.wait(20);
    board.setInputs(board.vector);
  }

  const steps = {
    drive({ vector }) {
      if (vector !== 0 && !board.isPowered) throw new Error("The stand-in refused to raise an input without power.");
      restoreLines();
      board.wait(21);
      board.cycle(vector);
      board.wait(10.6);
    },
    set({ line, mode }) {
      board.wait(5);
      setLine(line, mode);
      board.wait(11);
    },
    pause: ({ us }) => board.wait(us + 12.4),
    read({ line }) {
      const level = board.level(line);
      board.wait(RESULT_US);
      return level;
    },
    pulse({ line, high, loops }) {
      const released = high ? "pulled-up" : "floating";
      board.wait(7.5);
      setLine(line, released);
      board.wait(2.9);
      setLine(line, high ? "high" : "low");
      board.wait((3 * loops + 1) * CLOCK_US);
      setLine(line, released);
      board.wait(4.6);
      setLine(line, "floating");
      board.wait(11.5);
    },
    convert({ line, count, againstBandgap }) {
      board.wait(12.4);
      const sum = board.sumOfConversions(line, count, againstBandgap);
      board.wait(RESULT_US);
      return sum;
    },
    search({ before, toggle, watch, high }) {
      let [least, most] = [1, NEVER];
      board.wait(5);
      while (least < most) {
        run(before);
        const gap = (least + most) >> 1;
        board.toggle(toggle);
        board.waitToRead(gap);
        if (board.level(watch) === Number(high)) most = gap;
        else least = gap + 1;
        board.wait(8);
      }
      board.wait(RESULT_US);
      return least;
    },
    climb({ line, watch, waitUs }) {
      const discharge = () => {
        setLine(line, "low");
        board.wait(7.1 + waitUs);
      };
      const levelAfterLift = (clocks) => {
        setLine(line, "floating");
        board.wait(7);
        board.toggle(line);
        if (waitUs) {
          board.wait(clocks * CLOCK_US);
          board.toggle(line);
          board.wait(waitUs + 1);
        } else board.waitToRead(clocks);
        return board.level(watch);
      };
      board.wait(8);
      discharge();
      const atRest = board.level(watch);
      let found = NEVER;
      for (let clocks = 1; clocks <= 255 && found === NEVER; clocks++) {
        if (levelAfterLift(clocks) !== atRest) found = clocks;
        board.wait(1.1);
        discharge();
      }
      board.wait(RESULT_US);
      return found;
    },
    until({ line, high, units }) {
      board.wait(4);
      setLine(line, "floating");
      // The count begins 3 µs later, and stands at 1 when the line is first read.
      board.wait(4);
      let us = 1;
      while (us < 128 * units && board.level(line) !== Number(high)) {
        // A long wait is followed in steps of 0.2%, which saves most of the work.
        const step = 1 + (us >> 9);
        board.wait(step);
        us += step;
      }
      board.wait(RESULT_US);
      return us;
    },
    droop({ toggle, deepestSteps, samples }) {
      let [count, drop, sum, sumOfSums] = [0, 0, 0, 0];
      board.wait(7.7);
      for (; count < samples && drop < deepestSteps; count++) {
        if (count > 0) board.wait(11);
        drop = 1023 - board.sample("sense");
        board.wait(48.8);
        for (let edge = 0; edge < 2; edge++) {
          if (toggle) board.toggle(toggle);
          board.wait(2.1);
        }
        sum += drop;
        sumOfSums += sum;
      }
      if (board.isPowered) setLine("power", "high");
      board.wait(THREE_RESULTS_US);
      return [count, sum, sumOfSums];
    },
  };
  const run = (script) => script.flatMap((step) => steps[step.action](step) ?? []);

  return async (scripts) => {
    const results = scripts.map(run);
    restoreLines();
    board.wait(ROUND_TRIP_US);
    return results;
  };
}
