/** Runs a program on avr8js's CPU, and lets time pass at once where the program only waits. */
import { avrInstruction, type CPU } from "avr8js";
import type { Stopwatch } from "./stopwatch.js";
import type { Uart } from "./uart.js";
import { waitAt } from "./waits.js";

/** Our firmware executes WDR only when it has nothing to do, so the emulator skips ahead there. */
const WDR_OPCODE = 0x95a8;
/** A byte may have come just after the firmware looked, and waits this long at most. */
const FIRST_NAP_CLOCKS = 1024;
/** Far less than Timer 0 takes to overflow, so that the firmware misses none. */
const LATER_NAP_CLOCKS = 4096;

/** avr8js keeps its queue of events to itself. */
function nextEventAt(cpu: CPU): number {
  const { nextClockEvent } = cpu as unknown as { nextClockEvent: { cycles: number } | null };
  return nextClockEvent === null ? Number.POSITIVE_INFINITY : nextClockEvent.cycles;
}

export class Core {
  /** When the firmware last had nothing to do, in clocks. */
  idleAt = 0;
  private readonly cpu: CPU;
  private readonly uart: Uart;
  /** By address: what lets the time pass, where a wait begins. */
  private readonly skips: readonly ((() => void) | undefined)[];
  private stopsAt = 0;

  /** The peripherals must have set their hooks. */
  constructor(cpu: CPU, uart: Uart, stopwatch: Stopwatch) {
    this.cpu = cpu;
    this.uart = uart;
    this.skips = Array.from(cpu.progMem, (opcode, address) => {
      if (opcode === WDR_OPCODE) return () => this.nap();
      const skipLaps = waitAt(cpu, address, stopwatch);
      return skipLaps && (() => skipLaps(this.quietClocks));
    });
  }

  runUntil(clocks: number): void {
    const { cpu, skips } = this;
    this.stopsAt = clocks;
    while (cpu.cycles < clocks) {
      skips[cpu.pc]?.();
      avrInstruction(cpu);
      if (cpu.nextInterrupt >= 0 || cpu.cycles >= nextEventAt(cpu)) cpu.tick();
    }
  }

  /** For so long nothing will interrupt the program or change a register. */
  private get quietClocks(): number {
    const { cpu } = this;
    if (cpu.nextInterrupt >= 0 && cpu.interruptsEnabled) return 0;
    return Math.min(nextEventAt(cpu), this.stopsAt) - cpu.cycles - 1;
  }

  private nap(): void {
    const { cpu, uart } = this;
    if (uart.sending) return;
    const hasLookedSinceLastByte = this.idleAt > uart.receivedAt;
    cpu.cycles = Math.min(this.stopsAt, cpu.cycles + (hasLookedSinceLastByte ? LATER_NAP_CLOCKS : FIRST_NAP_CLOCKS));
    this.idleAt = cpu.cycles;
  }
}
