import { closeSync, constants, openSync } from "node:fs";
import pty from "@lydell/node-pty";

/** Puts a device behind a real pseudo-terminal. That has no baud rate, so the device's line stays at `baud`. */
export function serve(device, baud) {
  const terminal = pty.open({ encoding: null });
  // Held open so that the port outlives its clients. The library's own end would eat their bytes.
  const holder = openSync(terminal.ptsName, constants.O_RDWR | constants.O_NOCTTY);
  let started = false;
  terminal.slave.destroy();
  device.hostBaud = baud;
  device.onData = (bytes) => terminal.master.write(bytes);
  terminal.master.on("error", () => {});
  terminal.master.on("data", (bytes) => {
    // Not before a client has turned the terminal's echo off.
    if (!started) device.start();
    started = true;
    device.send(bytes);
  });
  let plugged = true;
  return {
    path: terminal.ptsName,
    /** For a client. It would otherwise inherit our end of the terminal, which could then never be unplugged. */
    stdio: Object.assign(Array(terminal.fd).fill("ignore"), ["pipe", "pipe", "pipe"]).concat(0),
    unplug() {
      if (!plugged) return;
      plugged = false;
      device.stop();
      closeSync(holder);
      terminal.master.destroy();
    },
  };
}
