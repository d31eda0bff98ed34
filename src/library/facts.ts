/** What segbench knows without a bench: the data sheets, its suites, and how a fixture is wired. */
import { identifyPart } from "../checks/limits/identify.js";
import type { Sheet } from "../chip/datasheet.js";
import { sheetsOfMaker } from "../chip/marking.js";
import { PARTS } from "../chip/parts.js";
import { SegbenchError } from "../errors/error.js";
import { type Fixture, sameWiring } from "../hardware/fixture.js";
import { loadFixture } from "../hardware/fixture-file.js";
import { SHIELD_FILES } from "../hardware/shield.js";
import type { ExportSuiteOptions, SheetsOptions, WiringOptions } from "../options/tools.js";
import { packagePath } from "../package/files.js";
import { type Connection, connections } from "../reports/bench-text.js";
import { LISTED_SUITE_NAMES, suite } from "../vectors/suites.js";
import { toCsv, toMinipro } from "../vectors/write.js";
import { checkOptions } from "./arguments.js";

export interface ExportedSuite extends Required<Pick<ExportSuiteOptions, "suite" | "format">> {
  /** Where the suite has one. */
  readonly seed?: number;
  /** The file's text. */
  readonly content: string;
}

export interface Wiring {
  readonly fixture: Fixture;
  readonly connections: readonly Connection[];
  /** The paths of the shield's files, and whether it is wired as this fixture is. */
  readonly shield: Readonly<
    Record<keyof typeof SHIELD_FILES, string> & { hasBeenFabricated: boolean; isWiredSo: boolean }
  >;
}

/** Empty for a 4543 that segbench has no sheet for. */
export function listSheets(given?: SheetsOptions): Sheet[] {
  const { part, maker } = checkOptions("listSheets", given);
  if (part !== undefined) identifyPart(part, maker); // what is no 4543 is refused
  const sheets = part === undefined ? PARTS : sheetsOfMaker(part, maker);
  return sheets.map(({ orderCodes: _codes, makerNames: _names, ...figures }) => structuredClone(figures));
}

export function exportSuite(given?: ExportSuiteOptions): ExportedSuite {
  const { suite: name = "standard", format = "csv", seed } = checkOptions("exportSuite", given);
  if (!LISTED_SUITE_NAMES.includes(name))
    throw new SegbenchError("usage", `The suites that can be written out are ${LISTED_SUITE_NAMES.join(", ")}.`);
  if (format !== "csv" && format !== "minipro")
    throw new SegbenchError("usage", 'A suite is written out as "csv" or as "minipro".');
  const stimulus = suite(name, seed);
  return {
    suite: name,
    format,
    seed: stimulus.seed,
    content: format === "csv" ? toCsv(stimulus) : toMinipro(stimulus),
  };
}

export async function wiringOf(given?: WiringOptions): Promise<Wiring> {
  const fixture = await loadFixture(checkOptions("wiringOf", given).fixture);
  const shield = {
    hasBeenFabricated: false,
    isWiredSo: sameWiring(fixture, await loadFixture("uno")),
    gerbers: packagePath(SHIELD_FILES.gerbers),
    partsList: packagePath(SHIELD_FILES.partsList),
    picture: packagePath(SHIELD_FILES.picture),
    steps: packagePath(SHIELD_FILES.steps),
  };
  return { fixture, connections: connections(fixture), shield };
}
