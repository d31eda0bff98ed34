/** The benches that the store knows, and each one's checks, charts and lots in doubt. */
import type { JSX } from "preact";
import {
  calibrationSentence,
  minuteOf,
  outcomeOfCheck,
  remarkOnCheck,
  standingInWords,
} from "../../reports/bench-record.js";
import { toneOf } from "../../reports/wording.js";
import type { BenchHistory, BenchSummary } from "../views.js";
import { useFetched } from "./client.js";
import { ControlChart } from "./control-chart.js";
import { Missing, Problem, SimulatedMark, Table, Title } from "./controls.js";
import { lotAddress, recordAddress, searchAddress } from "./places.js";

const MOST_CHECKS = 200;
const ALL_BENCHES = { href: "#benches", words: "See all benches" };

const TONES = { "in doubt": "bad", sound: "good", unchecked: "doubt" };

function Standing({ bench }: { readonly bench: BenchSummary }): JSX.Element {
  const standing = standingInWords(bench);
  return <span class={`badge ${TONES[standing]}`}>{standing}</span>;
}

export function BenchList(): JSX.Element {
  const { answer, problem } = useFetched<{ benches: BenchSummary[] }>("bench-records", {}, { repeats: true });
  return (
    <>
      <div class="heading">
        <Title>Benches</Title>
      </div>
      <Problem text={problem} />
      {answer && (
        <section class="panel">
          {answer.benches.length === 0 ? (
            <p>
              No bench has a record. A check under <a href="#setup">Set up</a> begins one.
            </p>
          ) : (
            <Table class="roomy" headings={["Bench", "Last check (UTC)", "Standing"]}>
              {answer.benches.map((bench) => (
                <tr key={`${bench.simulated} ${bench.bench}`}>
                  <th scope="row" class="words">
                    <a href={recordAddress(bench.bench)}>
                      <bdi>{bench.bench}</bdi>
                    </a>{" "}
                    <SimulatedMark when={bench.simulated} />
                  </th>
                  <td>{bench.lastCheckAt ? minuteOf(bench.lastCheckAt) : "never"}</td>
                  <td>
                    <Standing bench={bench} />
                  </td>
                </tr>
              ))}
            </Table>
          )}
        </section>
      )}
    </>
  );
}

function Summary({ history }: { readonly history: BenchHistory }): JSX.Element {
  const { bench, doubt, calibration, lotsInDoubt } = history;
  return (
    <section class="panel">
      <Problem text={doubt && `It takes no parts until its check passes. ${doubt.message}`} />
      <p class={calibration?.isOverdue ? "bad-text" : undefined}>{calibrationSentence(history)}</p>
      <p>
        Lots in doubt: {lotsInDoubt.length === 0 && "none"}
        {lotsInDoubt.map((lot, index) => (
          <span key={lot}>
            {index > 0 && ", "}
            <a href={lotAddress(lot)}>
              <bdi>{lot}</bdi>
            </a>
          </span>
        ))}
        . <a href={searchAddress({ bench })}>See all its lots</a>.
      </p>
    </section>
  );
}

function Checks({ checks }: Pick<BenchHistory, "checks">): JSX.Element {
  return (
    <section class="panel">
      <h2>Checks, the newest first</h2>
      <Table class="roomy" headings={["Time (UTC)", "Kind", "Verdict", "Operator", "Remark"]}>
        {checks
          .slice(-MOST_CHECKS)
          .reverse()
          .map((check) => (
            <tr key={check.id}>
              <th scope="row">{minuteOf(check.at)}</th>
              <td>{check.kind}</td>
              <td class={`${toneOf(outcomeOfCheck(check))}-text`}>{outcomeOfCheck(check)}</td>
              <td>
                <bdi>{check.operator}</bdi>
              </td>
              <td class="words">{remarkOnCheck(check)}</td>
            </tr>
          ))}
      </Table>
      {checks.length > MOST_CHECKS && <p class="hint">The store has {checks.length - MOST_CHECKS} earlier ones.</p>}
    </section>
  );
}

/** `query` has the bench's `name`, or the `id` of one of this station's. */
export function BenchRecord({ query }: { readonly query: Record<string, string> }): JSX.Element | null {
  const { answer, problem } = useFetched<{ history: BenchHistory | null }>("bench-records/history", query);
  if (!answer) return problem ? <Missing what="bench" problem={problem} back={ALL_BENCHES} /> : null;
  const { history } = answer;
  if (!history) return <Missing what="record" problem="This bench has had no check yet." back={ALL_BENCHES} />;
  return (
    <>
      <div class="heading">
        <Title>
          <bdi>{history.bench}</bdi>
        </Title>
        <SimulatedMark when={history.simulated} />
        <Standing bench={history} />
        <a href={ALL_BENCHES.href}>{ALL_BENCHES.words}</a>
      </div>
      <Summary history={history} />
      {history.golden.map(({ serial, charts }) => (
        <section key={serial} class="panel">
          <h2>
            The golden chip <bdi>{serial}</bdi>
          </h2>
          <div class="control-charts">
            {charts.map((chart) => (
              <ControlChart key={chart.name} chart={chart} />
            ))}
          </div>
        </section>
      ))}
      <Checks checks={history.checks} />
    </>
  );
}
