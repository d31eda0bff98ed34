/** Faults of the bench that could be taken for verdicts. */
import { expect, it } from "vitest";
import { examine } from "../../../src/checks/doctor/doctor.js";
import { BOOTED_FIRMATA, FIRMWARE_1_0, onBench } from "../../support/emulated.js";
import { BARE } from "../../support/fixtures.js";

const quick = { suite: "quick" };

it.each([
  ["our firmware", {}],
  ["Firmata", BOOTED_FIRMATA["2.5"]],
  ["a fixture without resistors", { fixture: BARE }],
])("names pin 8 when the chip has no ground, on %s", (_, options) =>
  onBench({ ...options, chip: "no-ground" }, async (session, { insert }) => {
    await expect(session.run(quick)).rejects.toMatchObject({
      kind: "wiring",
      message: expect.stringContaining("pin 8"),
    });
    insert("drive=0.4");
    expect((await session.run({ vectors: [8, 1] })).verdict).toBe("pass");
  }),
);

it.each([
  ["for 5 ms while cycles run", {}, 140, 5],
  ["for 60 ms while cycles run", {}, 110, 60],
  ["for 20 ms during a long hold", {}, 290, 20],
  ["for 30 ms on Firmata", BOOTED_FIRMATA["2.5"], 1000, 30],
])("gives no verdict on a chip that loses contact %s", (_, options, atMs, forMs) =>
  onBench(options, async (session, { insert, machine }) => {
    machine.after(atMs, () => insert("empty"));
    machine.after(atMs + forMs, () => insert("seed=5"));
    await expect(session.run()).rejects.toMatchObject({
      kind: "empty-socket",
      message: expect.stringContaining("lost contact"),
    });
  }),
);

it.each([undefined, FIRMWARE_1_0])("waits for the slowest good part at 4.6 V on 100 pF (%#)", (image) =>
  // TI's typical 600 ns, 2.75 times over, is the 1650 ns that an MC14543B may take.
  onBench({ image, chip: "TI-CD4543B speed=2.75 drive=0.5 vcc=4.6 wire=100 split=0.2 spread=5" }, async (session) => {
    expect((await session.run(quick)).verdict).toBe("pass");
  }),
);

it("blames lines that are too slow on the bench, and the doctor names them", () =>
  onBench({ chip: "drive=0.6 wire=450" }, async (session) => {
    await expect(session.run(quick)).rejects.toMatchObject({
      kind: "wiring",
      message: expect.stringContaining("too slow"),
    });
    expect((await examine(session.boardDriver)).warnings[0]).toMatch(/Shorten the wire from D2 to input A/);
  }));

it.each([
  ["our firmware", {}],
  ["firmware 1.0", { image: FIRMWARE_1_0 }],
  ["Firmata", BOOTED_FIRMATA["2.5"]],
])("finds a supply current that flows in one code only, on %s", (_, options) =>
  onBench({ ...options, chip: "leak-in-code=9:400" }, async (session) => {
    const { verdict, findings } = await session.run({ vectors: [1] });
    expect([verdict, findings]).toMatchObject(["fail", [{ message: expect.stringMatching(/code 9, LD=1|holding 9/) }]]);
  }),
);

it("fails a chip that pulls its own supply down in one code, and does not call that a lost contact", () =>
  onBench({ chip: "leak-in-code=9:100000" }, async (session) => {
    expect((await session.run(quick)).findings).toMatchObject([{ kind: "supply-current" }]);
  }));

it.each([
  ["it reads low but may be in range", { chip: "vcc=4.3" }, /reads 4.3 V/],
  ["it reads high", { chip: "vcc=5.5" }, /reads 5.5 V/],
  ["firmware 1.0 cannot read it", { image: FIRMWARE_1_0, chip: "vcc=3.3" }, /cannot measure the board's supply/],
  ["Firmata cannot read it", { ...BOOTED_FIRMATA["2.5"], chip: "vcc=3.3" }, /cannot measure the board's supply/],
])("warns of the board's supply where %s", (_, options, warning) =>
  onBench(options, async (session) => {
    expect((await session.run({ vectors: [1] })).warnings).toEqual([expect.stringMatching(warning)]);
  }),
);

it("refuses a supply of 4.4 V once a calibration lets it tell, and a calibration on 3.3 V", async () => {
  const { fixture } = await onBench({ chip: "empty" }, (session) => session.calibrate({ vcc: 5 }));
  const refusal = { kind: "wiring", message: expect.stringContaining("need 4.5 to 5.5 V") };
  await expect(onBench({ chip: "vcc=4.4", fixture }, (session) => session.run(quick))).rejects.toMatchObject(refusal);
  await expect(onBench({ chip: "empty vcc=3.3" }, (session) => session.calibrate())).rejects.toMatchObject(refusal);
});
