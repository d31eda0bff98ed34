/** Gives a result that any release stored the fields of today's. */
import { type Capability, capabilitiesOfFixture, type DriverCapability } from "../../../hardware/capabilities.js";
import type { Caution, CompareResult, Finding, RunResult, TestResult } from "../../../results/records.js";
import { inferCautions, inferChecks } from "./checks.js";
import { withCode, withCodeIfNeeded } from "./sentences.js";

/** `capabilities` came after release 0.3.0, `checks` and `cautions` with it, and the others with 0.2.0. */
type AddedLater = "capabilities" | "checks" | "cautions" | "marking" | "sheet" | "calibration";

export type ResultAsStored = Omit<RunResult, AddedLater | "verdict"> &
  Pick<TestResult, "verdict"> &
  Partial<Omit<CompareResult, "verdict">>;

/** What the first release's `measure` did not give. */
const NOT_MEASURED = {
  electrical: [],
  indistinguishable: [],
  correctedProfile: null,
  signature: null,
  supplyVolts: null,
};

const OF_FIRMWARE_1_0: readonly DriverCapability[] = ["late-outputs", "partly-open-outputs", "timing"];

function capabilitiesOfFirmware({ driver, firmware }: ResultAsStored): readonly DriverCapability[] {
  if (driver === "firmata") return ["segment-volts"];
  if (firmware === "segbench 1.0") return OF_FIRMWARE_1_0;
  if (firmware === "segbench 1.1") return [...OF_FIRMWARE_1_0, "at-speed", "probe", "segment-volts"];
  return [...OF_FIRMWARE_1_0, "at-speed", "probe", "climb", "segment-volts"];
}

/** A lot's parts are always tested with the bench's default suite. */
function inferCapabilities(stored: ResultAsStored): Capability[] {
  const ofSuite: Capability[] = stored.suite === "standard" ? ["standard-suite"] : [];
  return [...ofSuite, ...capabilitiesOfFirmware(stored), ...capabilitiesOfFixture(stored.fixture)];
}

export function upgradeResult(stored: ResultAsStored): TestResult {
  const { marking = null, sheet = null, calibration = null } = stored;
  return {
    ...(stored.measurements && NOT_MEASURED),
    ...(stored.comparisons && { electricalComparisons: [] }),
    ...stored,
    marking,
    sheet,
    calibration,
    checks: (stored.checks ?? inferChecks(stored)).map(withCodeIfNeeded),
    findings: stored.findings.map(withCode<Finding>),
    cautions: stored.cautions?.map(withCode<Caution>) ?? inferCautions(stored),
    capabilities: stored.capabilities ?? inferCapabilities(stored),
  } as TestResult;
}
