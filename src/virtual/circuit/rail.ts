/**
 * The socket's VDD: a capacitor, and the sum of all that feeds or loads it. Units are as in line.ts.
 * Its voltage is one exponential at a time. A real dielectric is followed in steps, during which it counts as ideal.
 */
import type { Components } from "./components.js";
import { Dielectric } from "./dielectric.js";
import { NO_SOURCE, type Source } from "./line.js";

/** The longest step, where the capacitor or the supply is not ideal. */
export const RAIL_STEP_NS = 12_500;

export class Rail {
  private readonly dielectric: Dielectric;
  private capacitancePf: number;
  private soak = NO_SOURCE;
  private stepStartedAt = 0;
  private stepStartVolts = 0;
  private since = 0;
  private startVolts = 0;
  private finalVolts = 0;
  private rate = 0;

  constructor(components: Components) {
    this.dielectric = new Dielectric(components, RAIL_STEP_NS);
    this.capacitancePf = this.dielectric.picofaradsAt(0);
  }

  get isIdeal(): boolean {
    return this.dielectric.isIdeal;
  }

  voltsAt(now: number): number {
    return (
      this.startVolts - (this.finalVolts - this.startVolts) * Math.expm1(-this.rate * Math.max(0, now - this.since))
    );
  }

  /** Ends a step and begins the next. Call `connect` afterwards. */
  step(now: number): void {
    const { dielectric, stepStartVolts } = this;
    const volts = this.voltsAt(now);
    const meanVolts = (stepStartVolts + volts) / 2;
    this.soak = dielectric.soak(now - this.stepStartedAt, meanVolts);
    // The step's charge went into the capacitance that it began with, and belongs in that of its middle.
    const excess = (volts - stepStartVolts) * (this.capacitancePf / dielectric.picofaradsAt(meanVolts) - 1);
    this.startVolts = this.stepStartVolts = volts + excess;
    this.since = this.stepStartedAt = now;
    this.capacitancePf = dielectric.picofaradsAt(volts);
  }

  /** `switchedPf` has just been charged from the rail. */
  connect(now: number, source: Source, switchedPf = 0): void {
    const conductance = source.conductance + this.soak.conductance;
    this.startVolts = this.voltsAt(now) * (1 - switchedPf / this.capacitancePf);
    this.since = now;
    this.finalVolts = (source.current + this.soak.current) / conductance;
    this.rate = conductance / this.capacitancePf;
  }

  /** When the voltage comes to be more than `step` away from `volts`, if it ever does. */
  leavesAt(volts: number, step: number): number {
    if (Math.abs(this.startVolts - volts) > step) return this.since;
    if (Math.abs(this.finalVolts - volts) <= step) return Number.POSITIVE_INFINITY;
    const edge = volts + Math.sign(this.finalVolts - volts) * step;
    return this.since + Math.log((this.finalVolts - this.startVolts) / (this.finalVolts - edge)) / this.rate;
  }
}
