/** Every figure and check that decided a verdict: against its limit, and against the reference parts. */

import type { JSX } from "preact";
import { IN_PROPORTION_MEANS, onlyInProportion } from "../../checks/reference/speed-apart.js";
import { toThreeFigures } from "../../numbers/arithmetic.js";
import { toneOf } from "../../reports/wording.js";
import { figureOfTime, type ChartFigure as Measured } from "../../results/figures.js";
import type { CompareResult, ElectricalComparison } from "../../results/records.js";
import type { ResultView } from "../views.js";
import { Table } from "./controls.js";

/** A result may be of any kind. */
type AnyResult = Partial<Omit<CompareResult, "verdict">>;

/** Its verdict is that of its check. */
type ChartFigure = Omit<Measured, "verdict"> & { readonly verdict: string };
interface Likeness extends Omit<ElectricalComparison, "unit"> {
  readonly unit: string;
  /** What is said in place of "matches" of a time that passed only at the chip's own speed. */
  readonly inProportion?: string;
}
/** A stretch of a bar, in the figure's own unit. An end that is null lies beyond the scale. */
type Stretch = readonly [style: string, from: number, to: number | null];

function figuresOf({ measurements = [], electrical = [], checks = [] }: AnyResult): ChartFigure[] {
  return [...measurements.map(figureOfTime), ...electrical].map((figure) => {
    const outcome = checks.find(({ name }) => name === figure.name)?.outcome ?? figure.verdict;
    return { ...figure, verdict: figure.limit === null ? "no limit" : outcome };
  });
}

function likenessesOf({ comparisons = [], electricalComparisons = [] }: AnyResult): Likeness[] {
  const times = comparisons.map((each) => ({
    name: each.name === "overall" ? "mean delay" : each.name,
    unit: "ns",
    suspect: each.suspectNs,
    referenceLow: each.referenceLowNs,
    referenceHigh: each.referenceHighNs,
    allowedLow: each.allowedLowNs,
    allowedHigh: each.allowedHighNs,
    matches: each.matches,
    inProportion: onlyInProportion(each, comparisons),
  }));
  return [...times, ...electricalComparisons];
}

/** The scale runs from zero to a little beyond the largest value. */
function Bar({ stretches }: { readonly stretches: readonly Stretch[] }): JSX.Element {
  const fullScale = 1.2 * Math.max(1e-3, ...stretches.map(([, from, to]) => to ?? from));
  const x = (value: number | null): number => (value === null ? 100 : (100 * Math.max(0, value)) / fullScale);
  return (
    <td class="bar">
      <svg viewBox="0 0 100 10" preserveAspectRatio="none" aria-hidden="true">
        {stretches.map(([style, from, to], index) => {
          const inset = style === "measured" ? 2 : 0;
          return (
            <rect
              key={index}
              class={style}
              x={x(from)}
              width={Math.max(inset > 0 ? 2 : 0.8, x(to) - x(from))}
              y={inset}
              height={10 - 2 * inset}
            />
          );
        })}
      </svg>
    </td>
  );
}

function Outcome({ verdict }: { readonly verdict: string }): JSX.Element {
  const tone = verdict === "matches" ? "good" : toneOf(verdict);
  return <td class={verdict === "no limit" ? "hint" : `${tone}-text`}>{verdict}</td>;
}

function FigureRow({
  figure: { name, unit, low, high, limit, verdict },
  kind,
}: {
  readonly figure: ChartFigure;
  readonly kind: "min" | "max";
}): JSX.Element {
  const short = (value: number): number => (unit === "ns" ? value : toThreeFigures(value));
  const againstLimit: Stretch[] =
    limit === null ? [] : [kind === "min" ? ["failing", 0, limit] : ["failing", limit, null], ["limit", limit, limit]];
  return (
    <tr>
      <th scope="row">{name}</th>
      <td>{high === null ? `over ${short(low)} ${unit}` : `${short(low)} to ${short(high)} ${unit}`}</td>
      <Bar stretches={[...againstLimit, ["measured", low, high]]} />
      <td>{limit === null ? "" : `${kind} ${limit} ${unit}`}</td>
      <Outcome verdict={verdict} />
    </tr>
  );
}

function LikenessRow({ likeness }: { readonly likeness: Likeness }): JSX.Element {
  const { name, unit, suspect, referenceLow, referenceHigh, allowedLow, allowedHigh, matches, inProportion } = likeness;
  const stretches: Stretch[] = [
    ["failing", 0, allowedLow],
    ["failing", allowedHigh, null],
    ["references", referenceLow, referenceHigh],
    ["measured", suspect, suspect],
  ];
  return (
    <tr>
      <th scope="row">{name}</th>
      <td>{`${suspect} ${unit}`}</td>
      <td>{`${referenceLow} to ${referenceHigh}`}</td>
      <Bar stretches={stretches} />
      {inProportion ? (
        <td class="doubt-text" colSpan={2}>
          {inProportion}
        </td>
      ) : (
        <>
          <td>{`${allowedLow} to ${allowedHigh}`}</td>
          <Outcome verdict={matches ? "matches" : "different"} />
        </>
      )}
    </tr>
  );
}

export function Charts({ result }: { readonly result: ResultView }): JSX.Element {
  const { checks = [] }: AnyResult = result;
  const [figures, likenesses] = [figuresOf(result), likenessesOf(result)];
  const others = checks.filter(
    ({ name, outcome }) => outcome !== "skipped" && !figures.some((figure) => figure.name === name),
  );
  return (
    <>
      {likenesses.length > 0 && (
        <Table
          class="figures"
          caption="Against the references. Blue is this chip, green the references, and red would be different."
          headings={["Figure", "This chip", "References", "Chart", "Would match", "Verdict"]}
        >
          {likenesses.map((likeness) => (
            <LikenessRow key={likeness.name} likeness={likeness} />
          ))}
        </Table>
      )}
      {likenesses.some(({ inProportion }) => inProportion) && <p class="hint">{IN_PROPORTION_MEANS}</p>}
      {figures.length > 0 && (
        <Table
          class="figures"
          caption="Against the sheet. Blue is what was measured, and red lies beyond the limit."
          headings={["Figure", "Measured", "Chart", "Limit", "Verdict"]}
        >
          {figures.map((figure) => (
            <FigureRow key={figure.name} figure={figure} kind={result.minimums.includes(figure.name) ? "min" : "max"} />
          ))}
        </Table>
      )}
      {others.length > 0 && (
        <Table class="figures" caption="Other checks" headings={["Check", "What was seen", "Verdict"]}>
          {others.map(({ name, reason, outcome }) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              <td class="words">{reason}</td>
              <Outcome verdict={name.startsWith("reference-") && outcome === "fail" ? "different" : outcome} />
            </tr>
          ))}
        </Table>
      )}
    </>
  );
}
