/** USART 0 as the data sheet has it. avr8js's own lacks the transmit buffer and the receive FIFO, which set the speed. */
import type { CPU } from "avr8js";

type Interrupt = Parameters<CPU["setInterruptFlag"]>[0];

const UCSRA = 0xc0;
const UCSRB = 0xc1;
const UBRRL = 0xc4;
const UDR = 0xc6;
const RXC = 0x80;
const TXC = 0x40;
const UDRE = 0x20;
const RXEN = 0x10;
const U2X = 0x02;
/** Two in the FIFO, and one in the shift register. */
const RECEIVE_DEPTH = 3;

export class Uart {
  /** When the last byte came, in clocks. */
  receivedAt = 0;
  private readonly cpu: CPU;
  private readonly onSent: (byte: number, clocksPerBit: number) => void;
  private readonly receiveComplete: Interrupt;
  private readonly registerEmpty: Interrupt;
  private readonly received: number[] = [];
  /** The byte being shifted out, and the one in the buffer. */
  private readonly outgoing: number[] = [];

  /** `vector` is the address of the receive interrupt. */
  constructor(cpu: CPU, vector: number, onSent: (byte: number, clocksPerBit: number) => void) {
    const interrupt = (address: number, mask: number): Interrupt => ({
      address,
      flagRegister: UCSRA,
      flagMask: mask,
      enableRegister: UCSRB,
      enableMask: mask,
      constant: true,
    });
    this.cpu = cpu;
    this.onSent = onSent;
    this.receiveComplete = interrupt(vector, RXC);
    this.registerEmpty = interrupt(vector + 2, UDRE);
    cpu.data[UCSRA] = UDRE;
    cpu.readHooks[UDR] = () => this.read();
    cpu.writeHooks[UDR] = (byte) => this.write(byte);
    cpu.writeHooks[UCSRA] = (value, old) => {
      cpu.data[UCSRA] = (old & ~(U2X | (value & TXC))) | (value & U2X);
      return true;
    };
    cpu.writeHooks[UCSRB] = (value) => {
      cpu.updateInterruptEnable(this.receiveComplete, value);
      cpu.updateInterruptEnable(this.registerEmpty, value);
    };
  }

  get clocksPerBit(): number {
    return (this.cpu.dataView.getUint16(UBRRL, true) + 1) * (this.cpu.dataView.getUint8(UCSRA) & U2X ? 8 : 16);
  }

  get sending(): boolean {
    return this.outgoing.length > 0;
  }

  receive(byte: number): void {
    if (!(this.cpu.dataView.getUint8(UCSRB) & RXEN) || this.received.length === RECEIVE_DEPTH) return;
    this.received.push(byte);
    this.receivedAt = this.cpu.cycles;
    this.cpu.setInterruptFlag(this.receiveComplete);
  }

  private read(): number {
    const byte = this.received.shift() ?? 0;
    if (this.received.length === 0) this.cpu.clearInterrupt(this.receiveComplete);
    return byte;
  }

  private write(byte: number): true {
    if (this.outgoing.length < 2) this.outgoing.push(byte);
    if (this.outgoing.length === 1) this.shiftOut();
    else this.cpu.clearInterrupt(this.registerEmpty);
    return true;
  }

  private shiftOut(): void {
    const { cpu, clocksPerBit } = this;
    cpu.addClockEvent(() => {
      const byte = this.outgoing.shift() ?? 0;
      this.onSent(clocksPerBit === this.clocksPerBit ? byte : ~byte & 0xff, clocksPerBit);
      cpu.setInterruptFlag(this.registerEmpty);
      if (this.outgoing.length) this.shiftOut();
      else cpu.data[UCSRA] = cpu.dataView.getUint8(UCSRA) | TXC;
    }, 10 * clocksPerBit);
  }
}
