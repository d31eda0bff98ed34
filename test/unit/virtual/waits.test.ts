/** The emulator skips the laps of waiting loops. Each must end as it does when avr8js goes through every lap. */
import { avrInstruction, CPU } from "avr8js";
import { expect, it } from "vitest";
import { Core } from "../../../src/virtual/board/core.js";
import { Stopwatch } from "../../../src/virtual/board/stopwatch.js";

const ldi = (register, value) => 0xe000 | ((value & 0xf0) << 4) | ((register - 16) << 4) | (value & 0x0f);
const lds = (register, address) => [0x9000 | (register << 4), address];
const sts = (address, register) => [0x9200 | (register << 4), address];
const [TCCR1B, TCNT1L, TCNT1H, FLAGS] = [0x81, 0x84, 0x85, 0x7a];
const [DEC_R18, SBIW_R24, BRNE_BACK_2] = [0x952a, 0x9701, 0xf7f1];
const [SBRC_R24_6, SBRS_R24_5, RJMP_BACK_4] = [0xfd86, 0xff85, 0xcffc];
const [SUB_R24_R20, SBC_R25_R21, CP_R24_R18, CPC_R25_R19, BRCS_BACK_9] = [0x1b84, 0x0b95, 0x1782, 0x0793, 0xf3b8];
const [SEI, RETI, RJMP_TO_ITSELF] = [0x9478, 0x9518, 0xcfff];
/** A write to one of these addresses is noted. */
const [ENDED, INTERRUPTED] = [0x300, 0x301];
const INTERRUPT = { address: 0x40, flagRegister: 0x36, flagMask: 1, enableRegister: 0x6f, enableMask: 1 };

const countByte = (laps) => [ldi(18, laps), DEC_R18, BRNE_BACK_2];
const countWord = (laps) => [ldi(24, laps), ldi(25, laps >> 8), SBIW_R24, BRNE_BACK_2];
const waitForTicks = (ticks) => [
  ldi(16, 2),
  ...sts(TCCR1B, 16),
  ...countByte(7),
  ldi(18, ticks),
  ldi(19, ticks >> 8),
  ...lds(20, TCNT1L),
  ...lds(21, TCNT1H),
  ...lds(24, TCNT1L),
  ...lds(25, TCNT1H),
  SUB_R24_R20,
  SBC_R25_R21,
  CP_R24_R18,
  CPC_R25_R19,
  BRCS_BACK_9,
];

/** An interrupt comes at clock 300, and the flags change at clock 5003. */
function outcomeOf(program, runnerFor) {
  const flash = new Uint16Array(256);
  flash.set([SEI, ...program, ...sts(ENDED, 0), RJMP_TO_ITSELF]);
  flash.set([...sts(INTERRUPTED, 0), RETI], INTERRUPT.address);
  const cpu = new CPU(flash, 2048);
  const runOn = runnerFor(cpu, new Stopwatch(cpu));
  const outcome = {};
  cpu.writeHooks[INTERRUPTED] = () => Object.assign(outcome, { interruptedAt: cpu.cycles });
  cpu.writeHooks[ENDED] = () =>
    Object.assign(outcome, { endedAt: cpu.cycles, registers: [cpu.SREG, ...cpu.data.subarray(0, 32)] });
  cpu.data[FLAGS] = 0x40;
  cpu.data[INTERRUPT.enableRegister] = 1;
  cpu.addClockEvent(() => cpu.setInterruptFlag(INTERRUPT), 300);
  cpu.addClockEvent(() => cpu.writeData(FLAGS, 0x20), 5003);
  while (!(outcome.endedAt && outcome.interruptedAt) && cpu.cycles < 1e6) runOn();
  return outcome;
}

const lapByLap = (cpu) => () => {
  avrInstruction(cpu);
  cpu.tick();
};

function skippingLaps(cpu, stopwatch) {
  const core = new Core(cpu, { sending: false }, stopwatch);
  return () => core.runUntil(cpu.cycles + 997);
}

it.each([
  ["a flag to clear", [...lds(24, FLAGS), SBRC_R24_6, RJMP_BACK_4]],
  ["a flag to be set", [...lds(24, FLAGS), SBRS_R24_5, RJMP_BACK_4]],
  ...[0, 1, 2, 200].map((laps) => [`a byte to count down from ${laps}`, countByte(laps)]),
  ...[0, 1, 256, 257, 3000].map((laps) => [`a word to count down from ${laps}`, countWord(laps)]),
  ...[0, 1, 2, 255, 1000].map((ticks) => [`${ticks} ticks of Timer 1`, waitForTicks(ticks)]),
])("waits for %s to the clock, and serves an interrupt to the clock", (_, program) => {
  const expected = outcomeOf(program, lapByLap);
  expect(Object.keys(expected)).toHaveLength(3);
  expect(outcomeOf(program, skippingLaps)).toEqual(expected);
});

it("counts Timer 1 once in eight clocks", () => {
  const endOf = (ticks) => outcomeOf(waitForTicks(ticks), skippingLaps).endedAt;
  // The loop looks at the timer every ten clocks.
  expect(Math.abs(endOf(1100) - endOf(100) - 8 * 1000)).toBeLessThanOrEqual(10);
});
