/** The two drivers that work a simulated bench. Each takes a description of the chip and the bench, and a fixture. */
import { connect } from "../../src/hardware/connect.js";
import { loadFixture } from "../../src/hardware/fixture-file.js";
import { readImage } from "../../src/hardware/image.js";
import { bindingFor } from "../../src/virtual/board/binding.js";
import { UNO } from "../../src/virtual/board/board.js";
import { Machine } from "../../src/virtual/board/machine.js";
import { UnoBridge } from "../../src/virtual/board/uno-bridge.js";
import { socketFor } from "./wired-board.js";
import { wiredDriver } from "./wired-driver.js";

/** `emulate` has a Mega's count of pins, and so would draw another feed resistor from the same seed. */
async function firmwareDriver(description, source = "uno") {
  const fixture = await loadFixture(source);
  const socket = socketFor(description, fixture);
  const image = await readImage();
  const machine = new Machine({ model: UNO, image, socket, adapter: new UnoBridge(), paced: "never" });
  return connect({ path: "emulated", binding: bindingFor(machine), clock: machine, simulated: true }, fixture);
}

export const DRIVERS = {
  firmware: firmwareDriver,
  "stand-in": async (description, fixture) => wiredDriver(description, fixture),
};
