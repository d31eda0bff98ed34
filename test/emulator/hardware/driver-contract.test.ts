import { describe, expect, it, vi } from "vitest";
import { convert, drive, pause, set } from "../../../src/hardware/probe.js";
import { Socket } from "../../../src/virtual/circuit/socket.js";
import { DRIVERS } from "../../support/both-drivers.js";
import { between, driverContract, LIFT_OF_A, read } from "../../support/driver-contract.js";
import { simulatedContract } from "../../support/simulated-contract.js";

/** A5, by its Arduino number. */
const SENSE_PIN = 19;

describe.each(Object.entries(DRIVERS))("the %s", (_, open) => {
  driverContract(() => open("MC14543B"), "MC14543B");
  simulatedContract(open);
});

/** From the write of a step before this one to the write of a step after it, as the circuit sees them. */
async function microsecondsOver(open, step) {
  const driver = await open("MC14543B");
  await driver.powerUp();
  const setPin = vi.spyOn(Socket.prototype, "setPin");
  await driver.probe([[drive(0), set("sense", "pulled-up"), step, set("sense", "low")]]);
  const writes = setPin.mock.calls.filter(([pin]) => pin === SENSE_PIN);
  setPin.mockRestore();
  await driver.close();
  const [, , , startNs] = writes.find(([, , high]) => high);
  const [, , , endNs] = writes.find(([, output]) => output);
  return (endNs - startNs) / 1000;
}

// With a ceramic capacitor or a rippling supply, every figure depends on when its samples are taken.
it.each([
  drive(1),
  set("B", "floating"),
  pause(100),
  read("A"),
  convert("a", 2),
  { action: "pulse", line: "A", high: false, loops: 20 },
  { action: "until", line: "A", high: true, units: 1 },
  { action: "droop", toggle: "A", deepestSteps: 100, samples: 3 },
  { action: "climb", line: "A", watch: "A", waitUs: 4 },
  LIFT_OF_A,
])("the stand-in takes as long as the firmware over $action, to 2 µs and 2%", async (step) => {
  const us = await microsecondsOver(DRIVERS.firmware, step);
  expect(await microsecondsOver(DRIVERS["stand-in"], step)).toEqual(between(0.98 * us - 2, 1.02 * us + 2));
});
