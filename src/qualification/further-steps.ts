/** The steps that need a meter, more parts or more time. A bench is fit for use without them. */
import { UNKNOWN_SUPPLY_VOLTS } from "../budget/board.js";
import { RESISTOR_TOLERANCE } from "../budget/fixture.js";
import { FEED_RESISTOR_OHMS } from "../budget/nominal.js";
import { FEWEST_REFERENCES } from "../checks/reference/compare.js";
import { memberFrom, withMembers } from "../checks/reference/members.js";
import { resolvePart } from "../library/part-options.js";
import { formatInterval } from "../messages/intervals.js";
import { withErrors } from "../numbers/bounds.js";
import { calibrate, examineBench, measure, measure100k, soak } from "./common-work.js";
import { allOf, failedWith, lines, passed, reaches, refusedAs, within } from "./observations.js";
import type { Observation, Step, StepTools } from "./step.js";

const LONG_SOAK_SECONDS = 600;
const UNPLUG_WITHIN_MS = 60_000;
/** The firmware switches the socket off after 2 s without a request. */
const HANG_MS = 3000;
/** Of a hand on a knob, and of a cheap meter. */
const THRESHOLD_ERROR = 0.03;
const KNOB_POLL_MS = 20;
const TURN_WITHIN_MS = 120_000;

async function meterOnResistors({ askNumber }: StepTools): Promise<Observation> {
  const ground = await askNumber("From the socket's pin 8 to the board's GND", "Ω");
  const feed = await askNumber("Across the feed resistor", "Ω");
  return allOf(
    within(ground, { low: 0, high: 1 }, "Ω"),
    within(feed, withErrors(FEED_RESISTOR_OHMS, RESISTOR_TOLERANCE), "Ω"),
  );
}

async function meterOnSupply(tools: StepTools): Promise<Observation> {
  const vcc = await tools.askNumber("From the board's 5V pin to GND", "V");
  const supply = within(vcc, UNKNOWN_SUPPLY_VOLTS, "V");
  return supply.isAsExpected ? allOf(supply, await calibrate(tools, vcc)) : supply;
}

/** It must block: the link keeps the board awake for as long as a timer can run. */
function hangLikeACrashedComputer(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, HANG_MS);
}

async function meterOnHang({ bench, askNumber }: StepTools): Promise<Observation> {
  await (await bench()).apply(8);
  const powered = await askNumber("The socket is powered. From pin 16 to pin 8", "V");
  hangLikeACrashedComputer();
  const afterwards = await askNumber("segbench has been silent for 3 seconds. From pin 16 to pin 8", "V");
  return allOf(within(powered, { low: 4.4, high: 5.5 }, "V"), within(afterwards, { low: -0.5, high: 0.5 }, "V"));
}

async function unplugDuringRun({ bench, call, tell }: StepTools): Promise<Observation> {
  const session = await bench();
  tell("Unplug the board now, within a minute.");
  return refusedAs(session.run({ ...call(), forMs: UNPLUG_WITHIN_MS }), "disconnected", "link", "board-reset");
}

async function examineWithoutCapacitor({ bench, call }: StepTools): Promise<Observation> {
  const { findings } = await (await bench()).doctor(call());
  const seen = findings.length > 0 ? lines(...findings.map(({ message }) => message)) : "The doctor found nothing.";
  return { isAsExpected: findings.some(({ code }) => code === "capacitor-missing"), seen };
}

/** With D high, code 0 becomes 8, and segment g lights. */
async function awaitSegmentG({ bench, call, tell }: StepTools): Promise<boolean> {
  const [session, { signal }] = [await bench(), call()];
  const isLit = async (): Promise<boolean> => (await session.apply(0, { signal })).observed.endsWith("1");
  if (await isLit()) return false;
  tell("Turn the wiper up slowly, and stop at the next message.");
  for (let waitedMs = 0; waitedMs < TURN_WITHIN_MS; waitedMs += KNOB_POLL_MS) {
    if (await isLit()) return true;
    await session.boardDriver.rest(KNOB_POLL_MS);
  }
  return false;
}

async function thresholdByHand(tools: StepTools): Promise<Observation> {
  const figure = (await measure(tools)).electrical.find(({ name }) => name === "input-low-voltage");
  const { vdd, pins: { D: measured } = {} } = figure ?? {};
  if (!measured || !vdd) return { isAsExpected: false, seen: "The bench did not measure the threshold of D." };
  await tools.waitFor(
    "Connect the potentiometer between 5V and GND, with its wiper turned to GND. Move D's wire from the board to the wiper.",
  );
  if (!(await awaitSegmentG(tools))) return { isAsExpected: false, seen: "Segment g did not go from low to high." };
  const wiper = await tools.askNumber("Stop. From the wiper to pin 8", "V");
  const supply = await tools.askNumber("From pin 16 to pin 8", "V");
  await tools.waitFor("Turn the wiper back to GND, since the socket is about to be switched off.");
  const byHand = (vdd * wiper) / supply;
  return {
    isAsExpected: reaches(measured, withErrors(byHand, THRESHOLD_ERROR)),
    seen: `At ${vdd} V, the meter gives ${byHand.toFixed(2)} V, and the bench ${formatInterval(measured, "V")}.`,
  };
}

/** The set lives for this step alone. */
async function compareGoodChips(tools: StepTools): Promise<Observation> {
  const session = await tools.bench();
  const members = [];
  while (members.length < FEWEST_REFERENCES) {
    const result = await measure(tools);
    if (result.verdict !== "pass" || !result.profile) return { ...passed(result), isAsExpected: false };
    members.push(memberFrom({ ...result, profile: result.profile }, {}));
    if (!session.simulated) await tools.waitFor("Put the next chip in.");
  }
  const { simulated, fixture } = session.boardDriver.identity;
  const part = await resolvePart(tools.call());
  const reference = withMembers("first-bench", undefined, { part, simulated, fixture, members });
  const { verdict, findings } = await session.compare({ ...tools.call(), reference });
  const seen = lines(`The last chip is ${verdict}.`, ...findings.map(({ message }) => message));
  return { isAsExpected: verdict === "consistent", seen };
}

export const FURTHER_STEPS: readonly Step[] = [
  {
    id: "meter-on-resistors",
    title: "The ground and the feed, by a meter",
    instruction: "Unplug the board, take the chip out, and set the meter to ohms.",
    expected: "The ground has under 1 Ω, and the feed 209 to 231 Ω.",
    perform: meterOnResistors,
  },
  {
    id: "meter-on-supply",
    title: "The supply, by a meter",
    instruction: "Plug the board in with its socket empty, and set the meter to volts.",
    expected: `The supply is ${formatInterval(UNKNOWN_SUPPLY_VOLTS, "V")}, and the bench is calibrated with it. If it is not, change the cable or the hub.`,
    perform: meterOnSupply,
  },
  {
    id: "hung-computer",
    title: "A computer that hangs",
    instruction: "Put the good chip in, and set the meter to volts.",
    expected: "Pin 16 has about 5 V, and then the board switches it off by itself.",
    perform: meterOnHang,
  },
  {
    id: "unplugged",
    title: "A board that is unplugged",
    instruction: "Leave the good chip in, and be ready to pull the USB cable.",
    expected: "The bench reports the lost board, and gives no verdict.",
    undo: "Plug the board in again.",
    perform: unplugDuringRun,
  },
  {
    id: "weak-output",
    title: "A weak output",
    instruction: "With the good chip in, put 2.2 kΩ between pin 9 (segment a) and its wire.",
    expected: "The chip must fail, with too little current from segment a.",
    undo: "Take the 2.2 kΩ out, and connect pin 9 again.",
    simulatedBy: "series-a=3200",
    perform: async (tools) => failedWith(await measure(tools), "drive", "a"),
  },
  {
    id: "no-capacitor",
    title: "A missing capacitor",
    instruction: "With the good chip in, take the capacitor on pin 16 out.",
    expected: "The doctor must report the capacitor as missing.",
    undo: "Put the capacitor back.",
    simulatedBy: "cap=0.1",
    perform: examineWithoutCapacitor,
  },
  {
    id: "ceramic-capacitor",
    title: "A small supply current, on a kit's capacitor",
    instruction:
      "With the good chip in, fit a 100 nF ceramic in place of the capacitor, and put 100 kΩ from pin 16 to GND.",
    expected: "The bench still reads a supply current of about 50 µA.",
    undo: "Take the 100 kΩ out, and put the bench's own capacitor back.",
    simulatedBy: "soak=2.5 bias=30 leak=50",
    perform: measure100k,
  },
  {
    id: "threshold",
    title: "An input's threshold, by a potentiometer",
    instruction: "Leave the good chip in. Have a 10 kΩ potentiometer and the meter at hand.",
    expected: "The voltage at which D turns is the one that the bench measures.",
    undo: "Take the potentiometer out, and put D's wire back on the board.",
    perform: thresholdByHand,
  },
  {
    id: "like-chips",
    title: "Four chips from one source",
    instruction: "Take four good chips from one tube, and put the first in.",
    expected: "The fourth is consistent with the first three.",
    simulatedBy: "",
    perform: compareGoodChips,
  },
  {
    id: "long-every-transition",
    title: "Every transition, for 10 minutes",
    instruction: "Leave a good chip in.",
    expected: "The chip passes.",
    perform: (tools) => soak(tools, "exhaustive", LONG_SOAK_SECONDS),
  },
  {
    id: "long-full-speed",
    title: "Full speed, for 10 minutes",
    instruction: "Leave a good chip in.",
    expected: "The chip passes.",
    perform: (tools) => soak(tools, "stress", LONG_SOAK_SECONDS),
  },
  {
    id: "ready",
    title: "The bench is ready",
    instruction: "Leave a good chip in, with every wire in its place.",
    expected: "The doctor finds the bench sound.",
    simulatedBy: "",
    perform: examineBench,
  },
];
