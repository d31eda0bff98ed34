/** The committed image, spoken to byte by byte as docs/protocol.md describes. */
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readImage } from "../../src/hardware/image.js";
import { decodeFrame, decodeReadings, encodeFrame } from "../../src/hardware/native/frame.js";
import { emulate, FIRMWARE_1_2, onBench } from "../support/emulated.js";

const PIN_MAP = [2, 3, 4, 5, 7, 10, 6, 14, 15, 16, 17, 18, 8, 9, 11, 19, 12, 1];
const frame = (command, sequence, ...payload) => encodeFrame({ command, sequence, payload: Uint8Array.from(payload) });

async function board(chip) {
  const emulated = await emulate({ chip });
  const { machine } = emulated;
  let received = [];
  machine.hostBaud = 115_200;
  machine.onData = (bytes) => received.push(...bytes);
  machine.runFor(2);
  const raw = (bytes, ms = 0) => {
    received = [];
    machine.send(bytes);
    machine.runFor(ms + 12 + bytes.length / 5);
    return Buffer.from(received);
  };
  const ask = (...request) => {
    const answer = decodeFrame(raw(frame(...request)).subarray(0, -1));
    return answer && [answer.command, ...answer.payload];
  };
  const powerUp = () => [ask("H", 0), ask("C", 1, ...PIN_MAP), ask("P", 2, 1)];
  const pins = () => JSON.stringify(emulated.socket.pins.map(({ output, high }) => [output, high]));
  return { ...emulated, raw, ask, powerUp, pins };
}

it("gives the worked exchange of docs/protocol.md", async () => {
  const { raw } = await board("open=g");
  const page = readFileSync(new URL("../../docs/protocol.md", import.meta.url), "utf8");
  const lines = (mark) =>
    [...page.matchAll(new RegExp(`^${mark} ((?:[0-9a-f]{2} )*0a)`, "gm"))].map(([, hex]) => hex.replaceAll(" ", ""));
  expect(lines(">").length).toBeGreaterThan(3);
  expect(lines(">").map((hex) => raw(Buffer.from(hex, "hex")).toString("hex"))).toEqual(lines("<"));
});

it("closes frames with CRC-16/MCRF4XX, whose check value is 0x6F91", () => {
  const line = Buffer.concat([
    Buffer.from("123456789"),
    Buffer.of(0x80 | (0x6f91 >> 14), 0x80 | ((0x6f91 >> 7) & 0x7f), 0x80 | (0x6f91 & 0x7f)),
  ]);
  expect(decodeFrame(line)).toBeDefined();
});

it("answers a repeated frame as before, without applying it again", async () => {
  const { raw, ask, powerUp, watch } = await board("open=a");
  powerUp();
  const first = raw(frame("A", 3, 0x47, 0x01));
  for (const sequence of [4, 5, 6]) ask("A", sequence, 0x42);
  const { inputs } = watch();
  expect(raw(frame("A", 3, 0x47, 0x01))).toEqual(first);
  expect(inputs).toEqual([]);
});

it("refuses frames that are out of turn, malformed or too early", async () => {
  const { ask } = await board();
  expect(ask("I", 1)).toEqual(["!", 3]);
  ask("H", 0);
  expect(ask("I", 2)).toEqual(["!", 2]);
  expect(ask("P", 1, 1)).toEqual(["!", 6]);
  expect(ask("C", 2, ...PIN_MAP.with(0, 1))).toEqual(["!", 5]);
  expect(ask("C", 3, ...PIN_MAP.with(0, 3))).toEqual(["!", 5]);
  expect(ask("C", 4, ...PIN_MAP)).toEqual(["C"]);
  expect(ask("A", 5, 0x48)).toEqual(["!", 6]);
});

it("cuts the power within 2 s of the host going silent, even under noise", async () => {
  const { raw, ask, powerUp, socket, pins } = await board();
  powerUp();
  ask("A", 3, 0x7f);
  raw(Buffer.from("noise\n"), 1200);
  expect(socket.powered).toBe(true);
  raw(Buffer.from("noise\n"), 750);
  expect(socket.powered).toBe(false);
  expect(JSON.parse(pins()).filter(([output, high]) => output && high)).toEqual([]);
  expect(ask("I", 4)).toEqual(["!", 4]);
});

it.each([1, 4])("cuts the power within 2 s of a host that left %i of the longest replays behind", async (count) => {
  const { raw, powerUp, socket } = await board();
  powerUp();
  // Input A toggles under a blank display, for 16,383 laps of 32 steps at the longest gap: 4.5 s.
  const replay = [0x10, 127, 127, 127, ...Array(32).fill([0, 0]).flat()];
  const requests = Buffer.concat(Array.from({ length: count }, (_, index) => frame("X", 3 + index, ...replay)));
  const answers = raw(requests, 1900);
  expect(socket.powered).toBe(false);
  const [, , lapsHigh, lapsLow] = decodeFrame(answers.subarray(0, answers.indexOf("\n"))).payload;
  expect(128 * lapsHigh + lapsLow).toBe(Math.floor(4e6 / (32 * (127 + 11))));
});

it("stops a watchdog that a bootloader left running, as the ATmega's sheet prescribes", async () => {
  const { machine } = await emulate();
  const { cpu } = machine.board;
  const [MCUSR, WDTCSR, WDRF, WDE, WDCE] = [0x54, 0x60, 0x08, 0x08, 0x10];
  const writes = [];
  cpu.data[MCUSR] = WDRF;
  cpu.data[WDTCSR] = WDE;
  cpu.writeHooks[WDTCSR] = (value) => void writes.push({ value, flags: cpu.data[MCUSR], clock: cpu.cycles });
  machine.runFor(2);
  expect(writes).toMatchObject([
    { value: WDCE | WDE, flags: 0 },
    { value: 0, flags: 0 },
  ]);
  expect(writes[1].clock - writes[0].clock).toBeLessThanOrEqual(4);
});

it("changes its rate, and falls back when it then hears only noise", async () => {
  const { raw, ask, machine } = await board();
  expect(ask("R", 0, 3)).toEqual(["R", 3]);
  machine.hostBaud = 1_000_000;
  expect(ask("E", 1, 42)).toEqual(["E", 42]);
  machine.hostBaud = 115_200;
  expect(ask("E", 2, 42)).toBeUndefined();
  raw(Buffer.alloc(0), 200);
  raw(Buffer.from("\n"));
  expect(ask("E", 3, 42)).toEqual(["E", 42]);
});

it("refuses a probe script that is too long, too talkative or out of order, and restores the lines after a good one", async () => {
  const { ask, powerUp, pins } = await board();
  powerUp();
  const before = pins();
  const [longestPause, droop, search] = [
    [1, 0, 127, 127],
    [9, 127, 40, 1],
    [7, 0, 1, 0],
  ];
  const scripts = [Array(4).fill(longestPause), Array(22).fill(droop), [search], [[0, 16, 0, 0]]];
  for (const [index, script] of scripts.entries()) expect(ask("M", 3 + index, ...script.flat())).toEqual(["!", 5]);
  // Input A floats, segment a is driven high, the supply is let go of, and a is read.
  expect(ask("M", 7, 0, 0, 0, 0, 0, 7, 3, 0, 0, 14, 0, 0, 3, 7, 0, 0)).toEqual(["M", 0, 0, 1]);
  expect(pins()).toBe(before);
});

it("climbs to the clock at which an input turns, and only on an input of a powered chip", async () => {
  const { ask, powerUp } = await board("wire=37 pullup=40000 spread=0 threshold=D:0.25");
  powerUp();
  // The line has 50 pF, so a time constant is 32 clocks: 9.2 of them to 0.25, and 23.5 to the board's own 0.52.
  const [showZero, toSegmentG, toItself, toSegmentA] = [
    [2, 127, 0x40, 0],
    [10, 3, 13, 4],
    [10, 3, 3, 1],
    [10, 3, 7, 0],
  ];
  expect(ask("M", 3, ...showZero, ...toSegmentG, ...toItself, ...toSegmentA)).toEqual([
    "M",
    0,
    0,
    10,
    0,
    0,
    24,
    0,
    5,
    127,
  ]);
  expect(ask("M", 4, 10, 7, 7, 4)).toEqual(["!", 5]);
  ask("P", 5, 0);
  expect(ask("M", 6, ...toSegmentG)).toEqual(["!", 5]);
});

it("calls itself 1.2 only while it is the image that was released as 1.2", async () => {
  const nameOf = (image) => onBench({ image }, async (session) => (await session.run({ vectors: [8] })).firmware);
  const isReleasedImage = Buffer.from(await readImage()).equals(await readImage(FIRMWARE_1_2));
  expect(await nameOf(FIRMWARE_1_2)).toBe("segbench 1.2");
  expect((await nameOf(undefined)) === "segbench 1.2").toBe(isReleasedImage);
});

it("leaves 40 bytes of RAM between its stack and its variables", async () => {
  const { open, machine } = await emulate();
  machine.runFor(2);
  // The free RAM is painted, and what is left of the paint shows how deep the stack has been.
  const { data } = machine.board.cpu;
  const variablesEnd = await endOfVariables();
  data.fill(0xa5, variablesEnd, machine.board.cpu.SP - 8);
  const session = await open();
  expect((await session.measure({ part: "MC14543B" })).verdict).toBe("pass");
  expect((await session.run({ suite: "stress", forMs: 1, part: "HEF4543B" })).verdict).toBe("fail"); // with mismatches
  await session.close();
  expect(data.subarray(variablesEnd).findIndex((byte) => byte !== 0xa5)).toBeGreaterThanOrEqual(40);
});

/** The start-up code clears RAM with `st X+, r1` until X is the address that it loads into r18 and compares with. */
async function endOfVariables() {
  const words = new Uint16Array(Uint8Array.from(await readImage()).buffer);
  const store = words.indexOf(0x921d);
  const immediate = (word) => ((word >> 4) & 0xf0) | (word & 0x0f);
  return (immediate(words[store - 4]) << 8) | immediate(words[store + 1]);
}

describe("for any input", () => {
  const seeded = { seed: 4543, numRuns: 60 };
  const septets = (maxLength) => fc.array(fc.nat(127), { maxLength, size: "max" });
  const damaged = fc.tuple(septets(96), fc.nat(), fc.nat(7)).map(([payload, at, bit]) => {
    const bytes = frame("A", 3, ...payload);
    bytes[at % (bytes.length - 1)] ^= 1 << bit;
    return bytes;
  });

  it("noise and damaged frames move no pin, and leave the firmware answering", async () => {
    const { raw, ask, powerUp, pins, watch } = await board();
    powerUp();
    const before = pins();
    const { inputs } = watch();
    fc.assert(
      fc.property(fc.oneof(fc.uint8Array({ maxLength: 600, size: "max" }), damaged), (noise) => {
        raw(Buffer.concat([noise, Buffer.from("\n")]));
        expect(ask("E", 9, 1, 2)).toEqual(["E", 1, 2]);
      }),
      seeded,
    );
    expect([pins(), inputs]).toEqual([before, []]);
  });

  it("a well-framed request is answered, whatever it asks", async () => {
    const { raw, powerUp } = await board();
    fc.assert(
      fc.property(
        fc.constantFrom(..."CPSAWTMFKLIx"),
        fc.oneof(septets(2), septets(18), septets(96)),
        (command, payload) => {
          powerUp();
          expect(decodeFrame(raw(frame(command, 3, ...payload), 30).subarray(0, -1)).sequence).toBe(3);
        },
      ),
      seeded,
    );
  });

  it("the host's parser returns what was sent, and nothing for a damaged frame or noise", () => {
    const many = { ...seeded, numRuns: 500 };
    fc.assert(
      fc.property(septets(96), fc.nat(127), (payload, sequence) => {
        const line = frame("E", sequence, ...payload);
        expect(line.indexOf("\n")).toBe(line.length - 1);
        expect(decodeFrame(line.subarray(0, -1))).toMatchObject({
          command: "E",
          sequence,
          payload: Uint8Array.from(payload),
        });
      }),
      many,
    );
    fc.assert(
      fc.property(damaged, fc.uint8Array(), (bytes, noise) => {
        expect([decodeFrame(bytes.subarray(0, -1)), decodeFrame(Buffer.from(noise))]).toEqual([undefined, undefined]);
        expect(decodeReadings(noise).length).toBeLessThanOrEqual(noise.length);
      }),
      many,
    );
  });
});
