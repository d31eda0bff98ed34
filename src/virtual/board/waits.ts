/**
 * Finds the loops in which a firmware only waits, so that the emulator can let their time pass at once. A measurement
 * spends most of its clocks in them. Only whole laps are skipped, and never the last, so each loop ends at its own clock.
 */
import type { CPU } from "avr8js";
import { type Stopwatch, TCNT1L } from "./stopwatch.js";

/** Called at a loop's first instruction. Nothing but the loop will happen for `quietClocks`. */
export type SkipLaps = (quietClocks: number) => void;

const isLds = (opcode: number): boolean => (opcode & 0xfe0f) === 0x9000;
const isDec = (opcode: number): boolean => (opcode & 0xfe0f) === 0x940a;
const isSbiwByOne = (opcode: number): boolean => (opcode & 0xffcf) === 0x9701;
const isSbrcOrSbrs = (opcode: number): boolean => (opcode & 0xfc08) === 0xfc00;
const isSbrs = (opcode: number): boolean => (opcode & 0x0200) !== 0;
const destinationOf = (opcode: number): number => (opcode >> 4) & 31;
const sourceOf = (opcode: number): number => (opcode & 15) | ((opcode >> 5) & 16);
const RJMP_BACK_4_WORDS = 0xcffc;
const BRNE_BACK_2_WORDS = 0xf7f1;
const BRCS_BACK_9_WORDS = 0xf3b8;
/** Without their operands. */
const [SUB, SBC, CP, CPC] = [0x1800, 0x0800, 0x1400, 0x0400];

function pass(cpu: CPU, lapClocks: number, mostClocks: number): void {
  if (mostClocks >= lapClocks) cpu.cycles += mostClocks - (mostClocks % lapClocks);
}

/** `loop_until_bit_is_clear` or `loop_until_bit_is_set`: LDS, SBRC or SBRS, RJMP. */
function waitForFlag(cpu: CPU, [load = 0, address = 0, skip = 0, jump]: Uint16Array): SkipLaps | undefined {
  const isLoop = isSbrcOrSbrs(skip) && destinationOf(skip) === destinationOf(load) && jump === RJMP_BACK_4_WORDS;
  // A register with a hook, such as a port's, may read otherwise at any clock.
  if (!isLoop || cpu.readHooks[address]) return undefined;
  return (quietClocks) => {
    const isSet = (((cpu.data[address] ?? 0) >> (skip & 7)) & 1) === 1;
    if (isSet !== isSbrs(skip)) pass(cpu, 5, quietClocks);
  };
}

/** `while (TCNT1 - start < ticks) {}`: LDS, LDS, SUB, SBC, CP, CPC, BRCS. */
function waitForTicks(cpu: CPU, words: Uint16Array, stopwatch: Stopwatch): SkipLaps | undefined {
  const [loadLow = 0, address, loadHigh = 0, highAddress, sub = 0, sbc = 0, cp = 0, cpc = 0, branch] = words;
  const loadsCount = address === TCNT1L && isLds(loadHigh) && highAddress === TCNT1L + 1;
  const is = (opcode: number, instruction: number, load: number): boolean =>
    (opcode & 0xfc00) === instruction && destinationOf(opcode) === destinationOf(load);
  const compares = is(sub, SUB, loadLow) && is(sbc, SBC, loadHigh) && is(cp, CP, loadLow) && is(cpc, CPC, loadHigh);
  if (!loadsCount || !compares || branch !== BRCS_BACK_9_WORDS) return undefined;
  const operand = (low: number, high: number): number =>
    (cpu.data[sourceOf(low)] ?? 0) | ((cpu.data[sourceOf(high)] ?? 0) << 8);
  return (quietClocks) => {
    const ticksLeft = operand(cp, cpc) - ((stopwatch.count - operand(sub, sbc)) & 0xffff);
    pass(cpu, 10, Math.min(quietClocks, stopwatch.clocksWithin(ticksLeft)));
  };
}

/** A counted delay: DEC on a register or SBIW on a pair, and BRNE. */
function countDown(cpu: CPU, [count = 0, branch]: Uint16Array): SkipLaps | undefined {
  if (branch !== BRNE_BACK_2_WORDS) return undefined;
  const { data } = cpu;
  const isPair = isSbiwByOne(count);
  const low = isPair ? 24 + 2 * (destinationOf(count) & 3) : destinationOf(count);
  const lapClocks = isPair ? 4 : 3;
  return (quietClocks) => {
    const lapsLeft = (data[low] ?? 0) | (isPair ? (data[low + 1] ?? 0) << 8 : 0);
    const laps = Math.min(lapsLeft - 1, Math.floor(quietClocks / lapClocks));
    if (laps <= 0) return;
    data[low] = lapsLeft - laps;
    if (isPair) data[low + 1] = (lapsLeft - laps) >> 8;
    cpu.cycles += laps * lapClocks;
  };
}

/** Undefined unless such a loop begins at this address. Ask once the peripherals have set their hooks. */
export function waitAt(cpu: CPU, address: number, stopwatch: Stopwatch): SkipLaps | undefined {
  const first = cpu.progMem[address] ?? 0;
  if (!isLds(first) && !isDec(first) && !isSbiwByOne(first)) return undefined;
  const words = cpu.progMem.subarray(address, address + 9);
  return isLds(first) ? (waitForFlag(cpu, words) ?? waitForTicks(cpu, words, stopwatch)) : countDown(cpu, words);
}
