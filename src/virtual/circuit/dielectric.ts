/**
 * What sets a real capacitor apart from an ideal one. A class 2 ceramic has less capacitance the more voltage is on it,
 * and every dielectric goes on soaking up charge after a step. Units are as in line.ts.
 */
import type { Components } from "./components.js";
import type { Source } from "./line.js";

/** The soak is a row of capacitors behind resistors, one for each decade of time from 50 µs to 5 s. */
const SOAK_TIME_CONSTANTS_NS = [5e4, 5e5, 5e6, 5e7, 5e8, 5e9];

export class Dielectric {
  private readonly unbiasedPf: number;
  private readonly keptAt5Volts: number;
  private readonly branchPf: number;
  private readonly branches: { readonly conductance: number; volts: number }[];

  /** A branch's voltage is taken as fixed for up to `stepNs`. Its conductance is the mean over such a step. */
  constructor({ capacitorNf, biasPercent, soakPercent }: Components, stepNs: number) {
    this.unbiasedPf = 1000 * capacitorNf;
    this.keptAt5Volts = 1 - biasPercent / 100;
    this.branchPf = (this.unbiasedPf * soakPercent) / 100;
    this.branches = (soakPercent ? SOAK_TIME_CONSTANTS_NS : []).map((ns) => ({
      conductance: (-this.branchPf * Math.expm1(-stepNs / ns)) / stepNs,
      volts: 0,
    }));
  }

  get isIdeal(): boolean {
    return this.keptAt5Volts === 1 && this.branches.length === 0;
  }

  /** For a small change about this voltage. */
  picofaradsAt(volts: number): number {
    return this.unbiasedPf * this.keptAt5Volts ** ((volts * volts) / 25);
  }

  /** Lets the branches follow the plates for a while, and gives what they do to the plates from then on. */
  soak(ns: number, meanVolts: number): Source {
    let [conductance, current] = [0, 0];
    for (const branch of this.branches) {
      branch.volts += ((meanVolts - branch.volts) * branch.conductance * ns) / this.branchPf;
      conductance += branch.conductance;
      current += branch.conductance * branch.volts;
    }
    return { conductance, current };
  }
}
