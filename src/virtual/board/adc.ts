/** The ATmega's converter, with its errors, its two references and its instant of sampling. avr8js's own is ideal. */
import { type ADCConfig, ADCMuxInputType, ADCReference, AVRADC, type CPU } from "avr8js";
import { seededRandom } from "../../numbers/random.js";
import type { Socket } from "../circuit/socket.js";

const STEPS = 1024;
/** The capacitor on AREF can only empty through the converter's own resistance. */
const AREF_OHMS = 32_000;
/** The converter holds its input this many of its own clocks before the result is ready. */
const CLOCKS_AFTER_SAMPLING = 11.5;

/** Makes a conversion of a voltage that is sampled at this time, in nanoseconds. */
type Converter = (volts: number, isAgainstAvcc: boolean, now: number) => number;

export function converterOn({ components, supply }: Socket): Converter {
  const { adcGain, adcOffsetSteps, adcNoiseSteps, seed, vcc, bandgapVolts, arefNf } = components;
  const random = seededRandom(seed + 1);
  const gaussian = (): number => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  let lastAgainstAvcc = Number.NEGATIVE_INFINITY;
  return (volts, isAgainstAvcc, now) => {
    if (isAgainstAvcc) lastAgainstAvcc = now;
    const fallingVolts = vcc * Math.exp((lastAgainstAvcc - now) / (AREF_OHMS * arefNf));
    const referenceVolts = isAgainstAvcc ? supply.voltsAt(now) : Math.max(bandgapVolts, fallingVolts);
    const steps = (volts / referenceVolts) * STEPS * adcGain + adcOffsetSteps + adcNoiseSteps * gaussian();
    return Math.min(STEPS - 1, Math.max(0, Math.round(steps)));
  };
}

/** `analogPins` has the Arduino number of each channel's pin, and `now` gives the board's time in nanoseconds. */
export function attachAdc(
  cpu: CPU,
  config: ADCConfig,
  socket: Socket,
  analogPins: readonly number[],
  now: () => number,
): void {
  const { bandgapVolts } = socket.components;
  const adc = new AVRADC(cpu, config);
  const convert = converterOn(socket);
  adc.onADCRead = (input) => {
    const convertingClocks = CLOCKS_AFTER_SAMPLING * adc.prescaler;
    const inputVolts = (): number => {
      if (input.type === ADCMuxInputType.SingleEnded) return socket.volts(analogPins[input.channel] ?? -1, now());
      return input.type === ADCMuxInputType.Constant && input.voltage > 0 ? bandgapVolts : 0;
    };
    cpu.addClockEvent(() => {
      const result = convert(inputVolts(), adc.referenceVoltageType === ADCReference.AVCC, now());
      cpu.addClockEvent(() => adc.completeADCRead(result), convertingClocks);
    }, adc.sampleCycles - convertingClocks);
  };
}
