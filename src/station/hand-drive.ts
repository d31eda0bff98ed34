/** A bench's chip while pages or a script drive it a vector at a time: its inputs, its latch, and who keeps it powered. */
import { latch } from "../chip/model.js";
import { bitOf, type Input, type Inputs, type Level, packInputs, UNKNOWN, unpackInputs } from "../chip/signals.js";
import type { Session } from "../library/session.js";
import type { AppliedCycle } from "../library/types.js";
import { applyUpdate, parseUpdate, TRANSPARENT_ZERO } from "../library/vector-input.js";
import type { VectorInput } from "../options/chip-tests.js";
import type { BenchView } from "./views.js";

/** Pages share the power with each other. A script shares it with nobody. */
export interface PowerUser {
  readonly id: string;
  readonly kind: "page" | "script";
}

export class HandDrive {
  /** As last asked for. They stay so while the power is off. */
  private inputs = TRANSPARENT_ZERO;
  private heldCode = UNKNOWN;
  private cycle: AppliedCycle | null = null;
  /** The chip is powered while there is one. The last has driven it last. */
  private users: readonly PowerUser[] = [];

  get view(): Pick<BenchView, "driven" | "switches" | "heldCode"> {
    const { cycle, inputs, heldCode } = this;
    return { driven: cycle, switches: unpackInputs(inputs), heldCode: heldCode === UNKNOWN ? null : heldCode };
  }

  get lastUserId(): string | undefined {
    return this.users.at(-1)?.id;
  }

  inputsWith(input: Input, level: Level): Inputs {
    return unpackInputs(level ? this.inputs | bitOf(input) : this.inputs & ~bitOf(input));
  }

  async apply(session: Session, vector: VectorInput, user: PowerUser): Promise<AppliedCycle> {
    const inputsBefore = this.inputs;
    this.inputs = applyUpdate(inputsBefore, parseUpdate(vector));
    const otherPages = this.users.filter(({ id, kind }) => kind === "page" && id !== user.id);
    this.users = user.kind === "page" ? [...otherPages, user] : [user];
    try {
      const cycle = await session.apply(unpackInputs(this.inputs));
      if (this.users.length > 0) this.noteCycle(cycle);
      return cycle;
    } catch (error) {
      this.inputs = inputsBefore;
      this.notePowerOff();
      throw error;
    }
  }

  /** Takes that user off, or else all. Tells whether the power is now on for nobody, and so is to be cut. */
  release(userId?: string): boolean {
    const wasPowered = this.users.length > 0;
    this.users = userId === undefined ? [] : this.users.filter(({ id }) => id !== userId);
    if (this.users.length > 0) return false;
    this.notePowerOff();
    return wasPowered;
  }

  notePowerOff(): void {
    this.users = [];
    this.cycle = null;
    this.heldCode = UNKNOWN;
  }

  forgetBoard(): void {
    this.inputs = TRANSPARENT_ZERO;
    this.notePowerOff();
  }

  private noteCycle(cycle: AppliedCycle): void {
    this.cycle = cycle;
    this.heldCode = latch(this.heldCode, packInputs(cycle.inputs));
  }
}
