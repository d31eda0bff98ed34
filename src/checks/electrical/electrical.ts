/** Runs the electrical tests that a bench can do on a chip that works, and lists those that it cannot. */

import type { BenchConditions } from "../../bench/conditions.js";
import { canSenseDiodes, linesWithDiode } from "../../bench/lines/diodes.js";
import { checkSupply } from "../../bench/supply/supply-noise.js";
import type { MarkedPart } from "../../chip/marking.js";
import { SIGNALS } from "../../chip/signals.js";
import { SegbenchError, throwIfAborted } from "../../errors/error.js";
import type { Message } from "../../errors/message.js";
import type { Driver } from "../../hardware/driver.js";
import { analogSegments, LEAST_SAFE_OHMS } from "../../hardware/fixture.js";
import { message } from "../../messages/message.js";
import { toThreeFigures } from "../../numbers/arithmetic.js";
import { middle } from "../../numbers/bounds.js";
import { checkFromFindings, type MadeCheck, skipped } from "../../results/conclusion.js";
import type { ElectricalFigure, ElectricalSignature, Finding } from "../../results/records.js";
import { electricalLeftOut, TAKES_NEWER_FIRMWARE, thresholdsLeftOut, withoutLimits } from "../not-tested.js";
import type { SharedReadings } from "../shared-readings.js";
import type { TestOutcome } from "./figure.js";
import { testInputLeakage } from "./input-leakage.js";
import { testInputThresholds } from "./input-thresholds.js";
import { testSinkCurrent, testSourceCurrent } from "./output-drive.js";
import { testSupplyCurrent } from "./supply-current.js";
import { testSwitchingCapacitance } from "./switching-capacitance.js";

const NEEDS_SENSE_WIRE = "that takes a switched supply and a sense wire";

export interface ElectricalSurvey {
  readonly figures: readonly ElectricalFigure[];
  readonly checks: readonly MadeCheck[];
  readonly signature: ElectricalSignature | null;
  readonly benchMayBeDirty: boolean;
}

export interface ElectricalPlan {
  /** Find the inputs' thresholds too, unless this is false. */
  readonly thresholds?: boolean;
  readonly signal?: AbortSignal;
  readonly shared: SharedReadings;
}

/** Why the thresholds will not be measured, where that is so. */
function thresholdsSkipped({ canClimb }: Driver, isAsked = true): TestOutcome[] | undefined {
  if (!isAsked) return [{ checks: thresholdsLeftOut("not-asked", "this lot was opened without them") }];
  return canClimb ? undefined : [{ checks: thresholdsLeftOut("firmware", TAKES_NEWER_FIRMWARE) }];
}

const beyondFixture = (name: string, reason: string): TestOutcome => ({ checks: [skipped(name, "fixture", reason)] });

function faultOfBench(fault: Message): SegbenchError {
  return new SegbenchError("wiring", message("no-electrical-tests", { fault }));
}

/** Leaves the power off. */
async function testDiodes(driver: Driver): Promise<TestOutcome> {
  const name = "protection-diodes";
  if (!canSenseDiodes(driver)) return beyondFixture(name, "protection diodes: that takes a switched supply");
  await driver.powerDown();
  const sound = await linesWithDiode(driver, SIGNALS);
  const findings = SIGNALS.filter((signal) => !sound.includes(signal)).map(
    (signal): Finding => ({
      kind: "protection",
      signals: [signal],
      ...message("no-protection-diode", { pin: signal }),
    }),
  );
  return {
    checks: [
      checkFromFindings(name, findings, "every pin has its diode to VDD"),
      skipped("diodes-to-vss", "any-bench", "the protection diodes to VSS: the bench has no voltage under ground"),
    ],
  };
}

const roundedIfKnown = (value: number | undefined): number | undefined => value && toThreeFigures(value);

/** Needs the power on, and may leave it off. Throws if a test that the fixture should allow cannot be made. */
export async function surveyElectrical(
  driver: Driver,
  conditions: BenchConditions,
  part: MarkedPart,
  { signal, thresholds, shared }: ElectricalPlan,
): Promise<ElectricalSurvey> {
  const { probe, identity } = driver;
  const { bandgapShare, board } = conditions;
  const { limits } = part;
  if (!probe || bandgapShare === undefined)
    return {
      figures: [],
      checks: electricalLeftOut("firmware", TAKES_NEWER_FIRMWARE),
      signature: null,
      benchMayBeDirty: false,
    };
  // The capacitor has a figure on just those fixtures that have a switched supply and a sense wire.
  const { capacitor, fault } = board;
  if (fault?.of === "capacitor") throw faultOfBench(fault.advice);
  const tooNoisy = capacitor && (await checkSupply(probe, capacitor));
  if (tooNoisy) throw faultOfBench(tooNoisy);
  const sinkSegments = analogSegments(identity.fixture);
  const mayHoldLow = identity.fixture.seriesOhms >= LEAST_SAFE_OHMS;

  const leakage = await testInputLeakage(probe, conditions, limits?.inputLeakage);
  const supply =
    capacitor &&
    (await testSupplyCurrent({ probe, conditions, capacitor }, await shared.fedSupply(), limits?.supplyCurrent));
  // The pull-up is measured on VDD, so a chip that leaks there spoils that by itself.
  if (fault && supply?.figure?.verdict !== "fail") throw faultOfBench(fault.advice);
  throwIfAborted(signal);
  const switching = capacitor && (await testSwitchingCapacitance(probe, capacitor));
  // In this order, since the sink's readings need the converter's reference to stay down.
  const [source, sink] = await Promise.all([
    supply && mayHoldLow ? testSourceCurrent(probe, conditions, limits, supply.mostMicroamps) : undefined,
    sinkSegments.length ? testSinkCurrent(probe, conditions, limits, sinkSegments, bandgapShare) : undefined,
  ]);
  const levels =
    thresholdsSkipped(driver, thresholds) ?? (await testInputThresholds(probe, conditions, limits, leakage.holds));
  const diodes = await testDiodes(driver);

  const sourceNeeds = supply ? `that takes series resistors of ${LEAST_SAFE_OHMS} Ω or more` : NEEDS_SENSE_WIRE;
  // An input that leaks from VDD shows in the supply current too, so its finding comes first.
  const outcomes: TestOutcome[] = [
    leakage,
    supply ?? beyondFixture("supply-current", `supply current against the sheet's limit: ${NEEDS_SENSE_WIRE}`),
    source ?? beyondFixture("source-current", `source current: ${sourceNeeds}`),
    sink ?? beyondFixture("sink-current", "sink current: no segment is on an analog pin"),
    switching ?? beyondFixture("switching-capacitance", `switching capacitance: ${NEEDS_SENSE_WIRE}`),
    ...levels,
    diodes,
  ];
  const figures = [supply, leakage, source, sink, switching, ...levels].flatMap((outcome) => outcome?.figure ?? []);
  const unlimited = figures.filter(({ limit }) => limit === null);
  return {
    figures,
    checks: [...outcomes.flatMap(({ checks }) => checks), ...withoutLimits(unlimited, part)],
    signature: {
      switchingPf: roundedIfKnown(switching?.likelyPf),
      sourceMilliamps: roundedIfKnown(source?.likelyMilliamps),
      sinkMilliamps: roundedIfKnown(sink?.likelyMilliamps),
      bench: {
        capacitorNf: roundedIfKnown(capacitor?.unbiasedNf) ?? 0,
        pullUpOhms: Math.round(middle(board.pullUpOhms)),
        bandgapShare: Number(bandgapShare.toFixed(4)),
      },
    },
    benchMayBeDirty: leakage.benchMayBeDirty,
  };
}
