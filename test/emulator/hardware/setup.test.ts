/** Finding, flashing and wiring a board. */

import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { connect } from "../../../src/hardware/connect.js";
import { describePort, onlyBoard, portOfSameBoard, withoutTwins } from "../../../src/hardware/discovery.js";
import { ATMEGA328P, mapPins } from "../../../src/hardware/fixture.js";
import { loadFixture } from "../../../src/hardware/fixture-file.js";
import { flash } from "../../../src/hardware/flash/flash.js";
import { openAndIdentify } from "../../../src/hardware/identify.js";
import { readImage } from "../../../src/hardware/image.js";
import { decodeFrame, encodeFrame } from "../../../src/hardware/native/frame.js";
import { Port } from "../../../src/hardware/port.js";
import { bindingFor } from "../../../src/virtual/board/binding.js";
import { FakeBootloader, hurried } from "../../support/bootloader.js";
import { scratch } from "../../support/cli.js";
import { emulate, onBench } from "../../support/emulated.js";
import { BARE } from "../../support/fixtures.js";

const cableTo = (device) => ({ path: "/dev/ttyFAKE", binding: bindingFor(device), clock: hurried, simulated: true });

describe("discovery", () => {
  const uno = describePort({ path: "COM3", vendorId: "2341", productId: "0043" });
  const nano = describePort({ path: "COM4", vendorId: "1A86", productId: "7523" });
  const others = [describePort({ path: "COM1" }), describePort({ path: "COM5", vendorId: "1199", productId: "9071" })];

  it("takes the one port that looks like a board", () => {
    expect([uno.board, nano.board]).toEqual([expect.stringMatching(/Uno/), expect.stringMatching(/CH340/)]);
    expect(onlyBoard([...others, nano])).toBe("COM4");
  });

  it("lists several and stops, and suggests --virtual for none", () => {
    expect(() => onlyBoard([uno, nano])).toThrow(/COM3.*\n.*COM4/);
    expect(() => onlyBoard(others)).toThrow(/--virtual/);
  });

  it.each([
    ["Error: No such file or directory, cannot open /dev/ttyFAKE", "no-board", /segbench ports/],
    ["Error Resource temporarily unavailable Cannot lock port", "port-busy", /serial monitor/],
    ["Open (SetCommState): Unknown error code 31", "no-board", /CH340.*3\.8.*3\.5/],
    ["Error: Permission denied, cannot open /dev/ttyFAKE", "permission", /usermod -aG dialout/],
  ])("explains %s", async (reason, kind, step) => {
    const binding = { list: async () => [], open: () => Promise.reject(new Error(reason)) };
    await expect(Port.open({ ...cableTo(), binding }, 9600)).rejects.toMatchObject({
      kind,
      message: expect.stringMatching(step),
    });
  });

  it.each(["rfc2217://127.0.0.1:4000", "socket://bench:7", "ASRL3::INSTR", "ASRL/dev/ttyUSB0::INSTR", "bench:4000"])(
    "says that %s is no name of a local port",
    async (path) => {
      const binding = { list: async () => [], open: () => Promise.reject(new Error("File not found")) };
      await expect(Port.open({ ...cableTo(), path, binding }, 9600)).rejects.toMatchObject({
        kind: "no-board",
        message: expect.stringMatching(/name of a port on this computer.*\n`segbench ports` lists them.$/),
      });
    },
  );

  it("knows WCH's newer adapters, and counts once one that macOS lists twice", () => {
    const wch = (path, productId) => ({ path, vendorId: "1a86", productId });
    for (const id of ["55d4", "55d3", "7522"]) expect(describePort(wch("COM3", id)).board).toMatch(/WCH/);
    const listed = ["usbserial-1410", "wchusbserial1410", "wchusbserial1420"].map((name) =>
      wch(`/dev/tty.${name}`, "7523"),
    );
    expect(withoutTwins(listed)).toEqual([listed[0], listed[2]]);
  });

  it.runIf(process.platform === "linux")(
    "asks for low latency after opening, and with every change of the modem lines",
    async () => {
      const asked = [];
      const inner = bindingFor(new FakeBootloader());
      const open = async (options) =>
        Object.assign(await inner.open(options), { set: async (flags) => asked.push(flags) });
      const port = await Port.open({ ...cableTo(), binding: { ...inner, open } }, 9600);
      await port.setModemLines(false);
      expect(asked).toMatchObject([
        { lowLatency: true, dtr: true },
        { lowLatency: true, dtr: false },
      ]);
    },
  );

  /** Answers a version query at one rate. Behind a Mega's bootloader, a byte in the first second keeps it silent. */
  const firmataAt = (baud, bootloaderMs = 0) => ({
    start() {
      Object.assign(this, { resetAt: hurried.now(), isStuck: false });
    },
    stop() {},
    send(bytes) {
      this.isStuck ||= hurried.now() - this.resetAt < bootloaderMs;
      if (!this.isStuck && this.hostBaud === baud && bytes.includes(0xf9)) this.onData(Buffer.of(0xf9, 2, 7));
    },
  });

  it.each([
    ["ConfigurableFirmata at 115200 baud", 115_200, 0, undefined, 2500],
    ["a Mega behind its bootloader", 57_600, 1000, undefined, 8500],
    ["a Mega that its USB id gives away", 57_600, 1000, "Arduino Mega 2560 R3", 2200],
  ])("finds %s", async (_, baud, bootloaderMs, board, withinMs) => {
    const start = hurried.now();
    const { port, driver } = await openAndIdentify({ ...cableTo(firmataAt(baud, bootloaderMs)), board });
    expect([driver, port.stream.baudRate, hurried.now() - start < withinMs]).toEqual(["firmata", baud, true]);
  });

  it("takes no answer for one at the new rate that the adapter still held from the old", async () => {
    const { cable, line, machine } = await emulate({ line: { cut: true } });
    let baud = 0;
    let hasAnnounced = false;
    const version = () => line.onData(Buffer.of(0xf9, 2, 7));
    Object.defineProperty(line, "hostBaud", {
      get: () => baud,
      set(next) {
        if (baud === 115_200 && !hasAnnounced) machine.after(16, version);
        hasAnnounced ||= baud === 115_200;
        baud = next;
      },
    });
    line.send = (bytes) => baud === 115_200 && bytes.includes(0xf9) && machine.after(1, version);
    const { port } = await openAndIdentify(cable);
    await port.close();
    expect([hasAnnounced, port.stream.baudRate]).toEqual([true, 115_200]);
  });

  it("points a silent board to flash", async () => {
    const { open } = await emulate({ line: { cut: true } });
    await expect(open()).rejects.toMatchObject({
      kind: "no-firmware",
      message: expect.stringMatching(/segbench flash --port emulated/),
    });
  });

  it.runIf(process.platform !== "win32")("names another program as a cause of silence and of lost bytes", async () => {
    await expect((await emulate({ line: { cut: true } })).open()).rejects.toThrow(/Another program/);
    for (const theft of [{ cut: true }, { errorRate: 0.2 }]) {
      await onBench({}, async (session, { line }) => {
        Object.assign(line, theft);
        await expect(session.run()).rejects.toThrow(/Another program/);
      });
    }
  });

  // Once Firmata is asked for at 115200 baud too, our firmware gets only every third question there.
  it.each([
    [1500, 1800],
    [2000, 2700],
  ])("waits out a bootloader of %i ms by asking again", async (bootloaderMs, withinMs) => {
    const { open, line, machine } = await emulate({ line: { cut: true } });
    machine.after(bootloaderMs, () => Object.assign(line, { cut: false }));
    const session = await open();
    expect(machine.now()).toBeLessThan(withinMs);
    await session.close();
  });

  it("reports firmware of another protocol with the command that updates it", async () => {
    const device = Object.assign(new FakeBootloader(), {
      send(bytes) {
        const { command = "!", sequence = 0 } = decodeFrame(Buffer.from(bytes.subarray(1, -1))) ?? {};
        this.onData(encodeFrame({ command, sequence, payload: Uint8Array.of(2) }));
      },
    });
    await expect(connect(cableTo(device), await loadFixture())).rejects.toMatchObject({
      kind: "no-firmware",
      message: expect.stringMatching(/protocol 2.*\n.*segbench flash/),
    });
  });
});

describe("flashing", () => {
  it.each([
    ["optiboot", 115_200],
    ["old-nano", 57_600],
  ])("finds %s at %i baud, on a port without modem lines", async (bootloader, baud) => {
    const [device, image] = [new FakeBootloader(baud), await readImage()];
    expect(await flash(cableTo(device), image)).toEqual({ bootloader, baud, bytes: image.length });
    expect(device.flash.subarray(0, image.length).equals(image)).toBe(true);
  });

  it.each([0x14, 0x16])("takes the ATmega328's relative with the signature byte %i", async (last) => {
    const device = Object.assign(new FakeBootloader(115_200), { signature: [0x1e, 0x95, last] });
    expect(await flash(cableTo(device), await readImage())).toMatchObject({ bootloader: "optiboot" });
  });

  it("names the LGT8F328P when the firmware stays silent, and tells an R4's owner what works", async () => {
    const device = Object.assign(new FakeBootloader(115_200), { runsFirmware: false });
    await expect(flash(cableTo(device), await readImage())).rejects.toThrow(/LGT8F328P/);
    await expect(flash({ ...cableTo(device), board: "Arduino Uno R4 WiFi" }, await readImage())).rejects.toThrow(
      /needs ConfigurableFirmata.*8 mA/,
    );
  });

  it("writes nothing to another chip", async () => {
    const device = Object.assign(new FakeBootloader(115_200), { signature: [0x1e, 0x94, 0x06] });
    await expect(flash(cableTo(device), await readImage())).rejects.toMatchObject({
      kind: "unsupported",
      message: expect.stringMatching(/1e9406/),
    });
    expect(device.flash.every((byte) => byte === 0xff)).toBe(true);
  });

  it("notices a page that reads back wrong", async () => {
    const device = Object.assign(new FakeBootloader(115_200), { badCell: 1 });
    await expect(flash(cableTo(device), await readImage())).rejects.toThrow(/Page 0 read back wrong/);
  });

  it("says so when no bootloader answers", async () => {
    await expect(flash(cableTo(new FakeBootloader(19_200)), await readImage())).rejects.toThrow(/No bootloader/);
  });
});

describe("fixture files", () => {
  const text = JSON.stringify({ ...BARE, inputs: { ...BARE.inputs, A: "d2", B: 3, C: "4", D: " D05 " } });
  const utf16 = Buffer.from(`\ufeff${text}`, "utf16le");

  it.each([
    ["plain", text],
    ["with a BOM", `\ufeff${text}`],
    ["as UTF-16", utf16],
    ["as big-endian UTF-16", Buffer.from(utf16).swap16()],
    ["as UTF-16 without a BOM", utf16.subarray(2)],
  ])("read the same %s, however a pin is spelt", async (_, content) => {
    expect(await loadFixture(scratch()("bench.json", content))).toEqual(BARE);
  });

  it.each([
    ["shift_jis", "試験台の表", "試験台の表"],
    ["windows-1252", "Prüfstand Größe", "Prüfstand Größe"],
    ["windows-1251", "Стенд один", "Стенд один"],
  ])("in %s keep their name, or say why not", async (encoding, name, read) => {
    const path = scratch()("bench.json", iconv.encode(JSON.stringify({ name, ...BARE }), encoding));
    expect(await loadFixture(path)).toEqual({ ...BARE, name: read });
  });

  it.each([
    [{ power: "D2" }, /D2 is used twice, for A and for power/],
    [{ power: 14 }, /power on D14.*the pin that a uses/],
    [{ button: "D1" }, /button is on D1.*serial/],
    [{ power: "D20" }, /no digital pin D20/],
    [{ sense: "D11" }, /no analog pin D11/],
    [{ segments: { ...BARE.segments, g: "A6" } }, /g on A6/],
    [{ segments: { ...BARE.segments, g: undefined } }, /segments.g is missing/],
    [{ power: "PB3" }, /power is "PB3"/],
    [{ pwoer: "D11" }, /pwoer/],
    [{ seriesOhms: 10_000 }, /seriesOhms must be 0 to 4700/],
  ])("are refused by name for %o", async (change, message) => {
    const mapped = loadFixture({ ...BARE, ...change }).then((fixture) => mapPins(fixture, ATMEGA328P));
    await expect(mapped).rejects.toMatchObject({ kind: "bad-file", message: expect.stringMatching(message) });
  });
});

it("knows a board again by its serial number, and takes no other on its port for it", () => {
  const [mine, other] = [
    { path: "COM4", serialNumber: "A" },
    { path: "COM3", serialNumber: "B" },
  ];
  expect(portOfSameBoard({ ...mine, path: "COM3" }, [other, mine])).toBe("COM4");
  expect(() => portOfSameBoard({ ...mine, path: "COM3" }, [other])).toThrow(/not plugged in/);
  expect(portOfSameBoard({ path: "COM5" }, [other, { path: "COM6" }])).toBe("COM5");
});
