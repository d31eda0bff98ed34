/** The catalogue, for a terminal. */
import { type DcLimits, type Sheet, type SheetTime, TIMING_NAMES } from "../chip/datasheet.js";
import { benchFigure } from "../chip/parts.js";
import { paragraphs, table } from "./text.js";

const volts = ({ supply }: Sheet): string => `${supply.min} to ${supply.max} V`;
const typicalAndLimit = (figure: SheetTime | undefined): string =>
  figure ? `${figure.typical ?? "-"} / ${figure.limit}` : "-";
const current = (drive: DcLimits["sink"]): string => (drive ? `${drive.milliamps} at ${drive.atVolts} V` : "-");

export function catalogueText(parts: readonly Sheet[]): string {
  const rows = parts.map((part) => [
    part.name,
    part.maker,
    volts(part),
    typicalAndLimit(benchFigure(part, "data-rise")),
    typicalAndLimit(benchFigure(part, "data-fall")),
    part.packages.join(", "),
  ]);
  return paragraphs(
    table([["part", "maker", "supply", "tPLH", "tPHL", "packages"], ...rows], ""),
    "Delays are from data, typical / limit, in ns, on a 5 V bench. `segbench parts PART` shows all of a sheet.",
  );
}

export function partText(part: Sheet): string {
  const { source, dc, timing } = part;
  const limits: [string, (limits: DcLimits) => string | number][] = [
    ["VIL max, V", (each) => each.vilMax],
    ["VIH min, V", (each) => each.vihMin],
    ["VOL max, V", (each) => each.volMax],
    ["VOH min, V", (each) => each.vohMin],
    ["sink, mA", (each) => current(each.sink)],
    ["source, mA", (each) => current(each.source)],
    ["IDD max, µA", (each) => each.iddMaxMicroamps ?? "-"],
    ["Iin max, µA", (each) => each.iinMaxMicroamps ?? "-"],
  ];
  const times = [...TIMING_NAMES, "transition" as const].map((name) => [
    name,
    ...timing.map(({ figures }) => typicalAndLimit(figures[name])),
  ]);
  return paragraphs(
    `${part.name}, ${part.maker}: ${volts(part)} (${source.supply}); ${part.packages.join(", ")}\nSource: ${source.sheet}`,
    `DC limits at 25 °C (${source.dc})`,
    table([["VDD", ...dc.map(({ vdd }) => `${vdd} V`)], ...limits.map(([name, of]) => [name, ...dc.map(of)])]),
    `Timing at 25 °C, typical / limit, in ns (${source.timing})`,
    table([["VDD", ...timing.map(({ vdd, loadPf }) => `${vdd} V, ${loadPf} pF`)], ...times]),
    part.notes.join("\n"),
  );
}
