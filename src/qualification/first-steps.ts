/** The steps that need only a good chip and three resistors. The currents are Ohm's law at 5 V. */
import { contains } from "../numbers/bounds.js";
import { calibrate, examineBench, measure, measure100k, run, soak } from "./common-work.js";
import { allOf, currentOf, failedWith, passed, refusedAs } from "./observations.js";
import type { Observation, Step } from "./step.js";

const SOAK_SECONDS = 30;
/** 10 kΩ takes 490 µA, give or take a kit's resistors, the supply, and the 20 µA of the quick reading. */
const THROUGH_10K = { low: 400, high: 580 };

function drewThrough10k(microamps: number | null): Observation {
  const isAsExpected = microamps !== null && contains(THROUGH_10K, microamps);
  return {
    isAsExpected,
    seen: microamps === null ? "The current was not measured." : `The bench read ${microamps} µA.`,
  };
}

export const FIRST_STEPS: readonly Step[] = [
  {
    id: "empty-socket",
    title: "An empty socket",
    instruction: "Leave the socket empty.",
    expected: "The bench reports an empty socket, and gives no verdict.",
    simulatedBy: "empty",
    perform: (tools) => refusedAs(run(tools), "empty-socket"),
  },
  {
    id: "calibration",
    title: "Calibration",
    instruction: "With the socket empty, keep your hands away from the wires.",
    expected: "The bench is calibrated.",
    simulatedBy: "empty",
    perform: (tools) => calibrate(tools),
  },
  {
    id: "good-chip",
    title: "The wires and the resistors",
    instruction: "Put the good chip in the socket.",
    expected: "The doctor finds the bench sound.",
    simulatedBy: "",
    perform: examineBench,
  },
  {
    id: "measurement",
    title: "The good chip's figures",
    instruction: "Leave the good chip in.",
    expected: "The chip is within its data sheet.",
    simulatedBy: "",
    perform: async (tools) => passed(await measure(tools)),
  },
  {
    id: "every-transition",
    title: `Every transition, for ${SOAK_SECONDS} seconds`,
    instruction: "Leave the good chip in.",
    expected: "The chip passes. If an output floats now and then, shorten the wires.",
    simulatedBy: "",
    perform: (tools) => soak(tools, "exhaustive", SOAK_SECONDS),
  },
  {
    id: "full-speed",
    title: `Full speed, for ${SOAK_SECONDS} seconds`,
    instruction: "Leave the good chip in.",
    expected: "The chip passes. If it fails only here, there is crosstalk: move the wires apart.",
    simulatedBy: "",
    perform: (tools) => soak(tools, "stress", SOAK_SECONDS),
  },
  {
    id: "open-output",
    title: "An open output",
    instruction: "With the good chip in, disconnect pin 11 (segment c).",
    expected: "The chip must fail, with segment c open.",
    undo: "Connect pin 11 again.",
    simulatedBy: "open=c",
    perform: async (tools) => failedWith(await run(tools), "open", "c"),
  },
  {
    id: "no-ground",
    title: "A missing ground",
    instruction: "With the good chip in, disconnect pin 8 from GND.",
    expected: "The bench reports a fault of its wiring, and gives no verdict.",
    undo: "Connect pin 8 again.",
    simulatedBy: "no-ground",
    perform: (tools) => refusedAs(run(tools), "wiring"),
  },
  {
    id: "10k",
    title: "A heavy supply current",
    instruction: "With the good chip in, put 10 kΩ from pin 16 to GND.",
    expected: "The chip must fail, with a supply current of about 490 µA.",
    undo: "Take the 10 kΩ out.",
    simulatedBy: "leak=500",
    async perform(tools) {
      const result = await run(tools);
      return allOf(failedWith(result, "supply-current"), drewThrough10k(result.supplyMicroamps));
    },
  },
  {
    id: "100k",
    title: "A small supply current",
    instruction: "With the good chip in, put 100 kΩ from pin 16 to GND.",
    expected: "The bench reads a supply current of about 50 µA.",
    undo: "Take the 100 kΩ out.",
    simulatedBy: "leak=50",
    perform: measure100k,
  },
  {
    id: "1m",
    title: "A leaking input",
    instruction: "With the good chip in, put 1 MΩ from pin 3 (B) to GND.",
    expected: "The bench reads a leak of about 5 µA on B.",
    undo: "Take the 1 MΩ out.",
    simulatedBy: "input-leak=B:5",
    perform: async (tools) => currentOf(await measure(tools), 5, "input-leakage", "B"),
  },
  {
    id: "reversed",
    title: "A chip that is turned round",
    instruction: "Turn the good chip round in the socket. The feed resistor protects it.",
    expected: "The bench reports a reversed chip, and gives no verdict.",
    undo: "Turn the chip the right way round again.",
    simulatedBy: "reversed",
    perform: (tools) => refusedAs(run(tools), "reversed-or-shorted"),
  },
  {
    id: "put-back",
    title: "All is as it was",
    instruction: "Leave the good chip in, with every wire in its place.",
    expected: "The doctor finds the bench sound, and the chip unharmed.",
    simulatedBy: "",
    perform: examineBench,
  },
];
