/** The board's own supply, which a USB port does not hold still. Times are in nanoseconds. */
import { seededRandom } from "../../numbers/random.js";
import type { Components } from "./components.js";

/** The wander is made of tones of equal strength, one drawn from each of this many equal parts of its range. */
const WANDER = { tones: 5, lowestHz: 3, highestHz: 120 };

interface Tone {
  readonly peakVolts: number;
  readonly radiansPerNs: number;
  readonly phase: number;
}

export class UsbSupply {
  private readonly meanVolts: number;
  private readonly tones: readonly Tone[];

  constructor({ vcc, rippleMillivolts, rippleHz, wanderMillivolts, seed }: Components) {
    const random = seededRandom(seed + 2);
    const tone = (peakMillivolts: number, hertz: number, phase: number): Tone => ({
      peakVolts: peakMillivolts / 1000,
      radiansPerNs: 2 * Math.PI * hertz * 1e-9,
      phase,
    });
    const wander = Array.from({ length: WANDER.tones }, (_, index) => {
      const hertz = WANDER.lowestHz * (WANDER.highestHz / WANDER.lowestHz) ** ((index + random()) / WANDER.tones);
      return tone(wanderMillivolts * Math.sqrt(2 / WANDER.tones), hertz, 2 * Math.PI * random());
    });
    this.meanVolts = vcc;
    this.tones = [tone(rippleMillivolts / 2, rippleHz, 0), ...wander].filter(({ peakVolts }) => peakVolts > 0);
  }

  get isSteady(): boolean {
    return this.tones.length === 0;
  }

  voltsAt(now: number): number {
    let volts = this.meanVolts;
    for (const { peakVolts, radiansPerNs, phase } of this.tones)
      volts += peakVolts * Math.sin(radiansPerNs * now + phase);
    return volts;
  }
}
