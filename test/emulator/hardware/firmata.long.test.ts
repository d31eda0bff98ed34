/** Stock StandardFirmata images on the emulator. test/system/firmata.test.ts has the usual verdicts on each version. */
import { expect, it } from "vitest";
import { connectBoard } from "../../../src/hardware/firmata/connect.js";
import { openAndIdentify } from "../../../src/hardware/identify.js";
import { openBench } from "../../../src/index.js";
import { BOOTED_FIRMATA, emulate, onBench } from "../../support/emulated.js";
import { vectors, verdictAndCause } from "../../support/firmata.js";
import { BARE } from "../../support/fixtures.js";

it("switches and senses the supply, takes the button, and refuses to measure", () =>
  onBench(BOOTED_FIRMATA["2.5"], async (session, { insert, socket }) => {
    insert("leak=300");
    expect(verdictAndCause(await session.run({ vectors }))).toBe("fail supply-current");
    for (const [chip, kind] of [
      ["empty", "empty-socket"],
      ["reversed", "reversed-or-shorted"],
    ]) {
      insert(chip);
      await expect(session.run()).rejects.toMatchObject({ kind });
    }
    await expect(session.measure({ part: "MC14543B" })).rejects.toMatchObject({
      kind: "unsupported",
      message: expect.stringMatching(/segbench flash/),
    });
    expect(await session.boardDriver.takeButtonPress()).toBe(false);
    socket.buttonDown = true;
    expect(await session.boardDriver.takeButtonPress()).toBe(true);
  }));

it("scales readings by the resolution that the board reports, and takes an impossible one for a bench fault", () =>
  onBench({ ...BOOTED_FIRMATA["2.5"], chip: "leak=1000" }, async (session) => {
    const { io } = session.boardDriver.board;
    const emit = io.emit.bind(io);
    io.emit = (name, value, ...rest) => emit(name, /^analog-read-/.test(name) ? 4 * value + 2 : value, ...rest);
    await expect(session.run({ vectors })).rejects.toMatchObject({
      kind: "link",
      message: expect.stringContaining("up to 1023"),
    });
    io.RESOLUTION.ADC = 4095;
    const { verdict, supplyMicroamps } = await session.run({ vectors });
    expect([verdict, Math.abs(supplyMicroamps - 1000) < 100]).toEqual(["fail", true]);
  }));

it("drives no segment line of a fixture without resistors", () =>
  onBench({ ...BOOTED_FIRMATA["2.4"], fixture: BARE }, async (session, { insert, watch }) => {
    await session.apply(0);
    const { longest } = watch();
    expect((await session.run({ vectors })).verdict).toBe("pass");
    insert("open-drain");
    expect((await session.run({ vectors })).verdict).toBe("fail");
    expect(longest.fight).toBe(0);
  }));

it("calls a mismatch that does not repeat inconclusive", () =>
  onBench(BOOTED_FIRMATA["2.4"], async (session, { insert }) => {
    const { audit } = session.boardDriver;
    session.boardDriver.audit = () => {
      insert("");
      return audit();
    };
    const onProgress = ({ cycles }) => cycles === 100 && insert("stuck0=a");
    const result = await session.run({ onProgress });
    expect(result).toMatchObject({ verdict: "inconclusive", mismatchCount: 0, findings: [] });
    expect(result.unrepeated).toBeGreaterThan(0);
  }));

it("refuses a pin that the board does not report, before driving any", async () => {
  const { open, watch } = await emulate({
    ...BOOTED_FIRMATA["2.4"],
    fixture: { ...BARE, power: "D22" },
    wiring: { power: "D11" },
  });
  const { inputs } = watch();
  await expect(open()).rejects.toMatchObject({ kind: "bad-file", message: expect.stringMatching(/power on D22/) });
  expect(inputs.filter(({ vector }) => vector)).toEqual([]);
});

it("works on the caller's own johnny-five board, and leaves it open", async () => {
  const { cable, socket } = await emulate(BOOTED_FIRMATA["2.5"]);
  const { port } = await openAndIdentify(cable, { driver: "firmata" });
  const board = await connectBoard(port);
  const listeners = board.io.listenerCount("digital-read");
  const bench = await openBench({ board });
  board.pinMode(13, 1).digitalWrite(13, 1);
  expect((await bench.apply(4)).observed).toBe("0110011");
  expect(socket.pins[13].high).toBe(true);
  await bench.close();
  expect([socket.powered, port.stream.isOpen, board.io.listenerCount("digital-read")]).toEqual([
    false,
    true,
    listeners,
  ]);
  await port.close();
});
