/** An Arduino on avr8js, with a socket on its pins. One instance lasts from one reset to the next. */
import { type ADCConfig, AVRTimer, type AVRTimerConfig, adcConfig, CPU, timer0Config } from "avr8js";
import { ATMEGA328P, type BoardPins } from "../../hardware/fixture.js";
import type { Socket } from "../circuit/socket.js";
import { attachAdc } from "./adc.js";
import { Core } from "./core.js";
import { Stopwatch } from "./stopwatch.js";
import { Uart } from "./uart.js";

export const CLOCK_HZ = 16_000_000;
export const NS_PER_CLOCK = 1e9 / CLOCK_HZ;
/** OUT takes one clock, and every other instruction that can write a port takes two. */
const isOutOpcode = (opcode: number): boolean => (opcode & 0xf800) === 0xb800;

export interface BoardModel {
  readonly pins: BoardPins;
  readonly flashBytes: number;
  readonly sramBytes: number;
  /** For the address of each PINx register, the Arduino numbers of its bits. */
  readonly ports: Readonly<Record<number, readonly (number | undefined)[]>>;
  readonly uartVector: number;
  readonly timer0: AVRTimerConfig;
  readonly adc: ADCConfig;
}

export const UNO: BoardModel = {
  pins: ATMEGA328P,
  flashBytes: 32_768,
  sramBytes: 2048,
  ports: { 35: [8, 9, 10, 11, 12, 13], 38: [14, 15, 16, 17, 18, 19], 41: [0, 1, 2, 3, 4, 5, 6, 7] },
  uartVector: 0x24,
  timer0: timer0Config,
  adc: adcConfig,
};

export class Board {
  readonly cpu: CPU;
  readonly uart: Uart;
  readonly core: Core;
  private readonly socket: Socket;

  constructor(
    model: BoardModel,
    image: Uint8Array,
    socket: Socket,
    clocks: number,
    onSent: (byte: number, clocksPerBit: number) => void,
  ) {
    const flash = new Uint8Array(model.flashBytes).fill(0xff);
    flash.set(image);
    this.cpu = new CPU(new Uint16Array(flash.buffer), model.sramBytes);
    this.cpu.cycles = clocks;
    this.socket = socket;
    this.uart = new Uart(this.cpu, model.uartVector, onSent);
    new AVRTimer(this.cpu, { ...model.timer0, externalClockPort: 0, compPortA: 0, compPortB: 0 });
    const stopwatch = new Stopwatch(this.cpu);
    attachAdc(this.cpu, model.adc, socket, model.pins.analog, () => this.ns);
    for (const number of socket.pins.keys()) socket.setPin(number, false, false, this.ns);
    socket.settle(this.ns);
    for (const [address, numbers] of Object.entries(model.ports)) this.attachPort(Number(address), numbers);
    this.core = new Core(this.cpu, this.uart, stopwatch);
  }

  get ns(): number {
    return this.cpu.cycles * NS_PER_CLOCK;
  }

  private attachPort(pinx: number, numbers: readonly (number | undefined)[]): void {
    const { cpu, socket } = this;
    const ddrx = pinx + 1;
    const portx = pinx + 2;
    const register = (address: number): number => cpu.data[address] ?? 0;
    const store = (address: number, value: number): true => {
      const changed = value ^ register(address);
      if (!changed) return true;
      cpu.data[address] = value;
      // A write reaches its pin as its instruction ends.
      const writtenAt = this.ns + (isOutOpcode(cpu.progMem[cpu.pc] ?? 0) ? 1 : 2) * NS_PER_CLOCK;
      for (let bit = 0; bit < numbers.length; bit++) {
        const mask = 1 << bit;
        if (changed & mask)
          socket.setPin(numbers[bit] ?? -1, !!(register(ddrx) & mask), !!(register(portx) & mask), writtenAt);
      }
      socket.settle(writtenAt);
      return true;
    };
    cpu.writeHooks[ddrx] = (value) => store(ddrx, value);
    cpu.writeHooks[portx] = (value) => store(portx, value);
    cpu.writeHooks[pinx] = (value, _old, _address, mask) => store(portx, register(portx) ^ (value & mask));
    cpu.readHooks[pinx] = () => {
      // The synchronizer's latch shuts half a clock before a read begins.
      const sampledAt = this.ns - 0.5 * NS_PER_CLOCK;
      let levels = 0;
      for (let bit = 0; bit < numbers.length; bit++) levels |= socket.level(numbers[bit] ?? -1, sampledAt) << bit;
      return levels;
    };
  }
}
