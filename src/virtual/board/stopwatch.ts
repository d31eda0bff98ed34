/**
 * Timer 1 as our firmware uses it: a count that runs freely, and is only read. avr8js's own timer does some work at
 * each of its two million ticks a second, which slows the emulator down.
 */
import type { CPU } from "avr8js";

const TCCR1B = 0x81;
export const TCNT1L = 0x84;
const TCNT1H = 0x85;
/** By the bits CS12 to CS10. The timer stands still for the others, whose clock would come from a pin. */
const PRESCALERS = [undefined, 1, 8, 64, 256, 1024];

export class Stopwatch {
  private readonly cpu: CPU;
  private clocksPerTick = Number.POSITIVE_INFINITY;
  private startedAt = 0;
  private startCount = 0;

  constructor(cpu: CPU) {
    this.cpu = cpu;
    cpu.writeHooks[TCCR1B] = (value) => {
      this.startCount = this.count;
      this.startedAt = cpu.cycles;
      this.clocksPerTick = PRESCALERS[value & 7] ?? Number.POSITIVE_INFINITY;
    };
    // Reading the low byte holds the high one.
    cpu.readHooks[TCNT1L] = () => {
      const { count } = this;
      cpu.data[TCNT1H] = count >> 8;
      return count & 0xff;
    };
  }

  get count(): number {
    return (this.startCount + this.prescalerTicksAt(this.cpu.cycles) - this.prescalerTicksAt(this.startedAt)) & 0xffff;
  }

  /** For so many clocks, the count surely rises by less than this. */
  clocksWithin(ticks: number): number {
    return (ticks - 1) * this.clocksPerTick;
  }

  /** The prescaler runs on whether or not a timer uses it. */
  private prescalerTicksAt(clocks: number): number {
    return Math.floor(clocks / this.clocksPerTick);
  }
}
