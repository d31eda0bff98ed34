/** One part of a lot, with every attempt and all that each one measured. */
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { AttemptView, BenchView, PartView } from "../views.js";
import { retestOn } from "./actions.js";
import { FailDialog, failPart, OverruleDialog } from "./bench-dialogs.js";
import { useFetched, useRequest } from "./client.js";
import { Badge, Button, Missing, Problem, SimulatedMark, Title } from "./controls.js";
import { lotAddress } from "./places.js";
import { Evidence } from "./result.js";
import { rememberScannerBench } from "./scanner-bench.js";

interface AttemptProps {
  readonly attempt: AttemptView;
  readonly number: number;
  readonly isOfOddPart: boolean;
}

function Attempt({ attempt, number, isOfOddPart }: AttemptProps): JSX.Element {
  const { at, verdict, operator, bench, simulated, cause, result } = attempt;
  const words = {
    pass: isOfOddPart ? "pass, but odd" : "pass",
    fail: "fail",
    inconclusive: verdict,
    error: "not counted",
  };
  return (
    <section class="panel" aria-label={`Attempt ${number}`}>
      <h2>
        Attempt {number}{" "}
        <small>
          {new Date(at).toLocaleString()}, by <bdi>{operator}</bdi>, on <bdi>{bench}</bdi>
        </small>
      </h2>
      <p class="lead">
        <Badge verdict={words[verdict]} /> <SimulatedMark when={simulated} /> <bdi>{cause}</bdi>
        {verdict === "fail" && !result && " (failed by hand)"}
      </p>
      {result && <Evidence result={result} shown={cause} />}
    </section>
  );
}

export function Part({
  lot,
  serial,
  benches,
}: {
  readonly lot: string;
  readonly serial: string;
  readonly benches: readonly BenchView[];
}): JSX.Element | null {
  const { answer: part, problem, refresh } = useFetched<PartView>("lots/part", { lot, serial }, { repeats: true });
  const [overrulingOn, setOverrulingOn] = useState<string>();
  const [isFailing, setFailing] = useState(false);
  const retest = useRequest();
  const back = { href: lotAddress(lot), words: `Back to lot ${lot}` };
  if (!part) return problem ? <Missing what="part" problem={problem} back={back} /> : null;

  const feeding = benches.filter(({ inspection }) => inspection?.lot === lot);
  const chosen = feeding.find(({ id }) => id === overrulingOn);
  const mayRetest =
    part.standing === "unsettled" || (part.bin === "unsettled" && ["pass", "not counted"].includes(part.standing));
  const goToBench = (id: string): void => {
    rememberScannerBench(id);
    location.assign(back.href);
  };
  return (
    <>
      <div class="heading">
        <Title>
          Part <bdi>{part.serial}</bdi>
        </Title>
        <Badge verdict={part.bin} />
        {part.isOdd && part.bin !== "odd" && <Badge verdict="odd" />}
        {part.standing === "fail" && feeding.length === 0 && (
          <span class="hint">To overrule this, first use a bench on the lot.</span>
        )}
        {part.standing === "fail" &&
          feeding.map(({ id, name }) => (
            <Button key={id} onClick={() => setOverrulingOn(id)}>
              {feeding.length > 1 ? `Overrule on ${name}` : "Overrule"}
            </Button>
          ))}
        {mayRetest &&
          feeding.map((bench) => (
            <Button
              key={bench.id}
              onClick={() => retest.send(retestOn(bench, part.serial).then(() => goToBench(bench.id)))}
            >
              {feeding.length > 1 ? `Test again on ${bench.name}` : "Test again"}
            </Button>
          ))}
        {part.standing !== "fail" && <Button onClick={() => setFailing(true)}>Fail by hand</Button>}
        <a class="button" href={back.href} data-home>
          {back.words}
        </a>
      </div>
      <Problem text={retest.problem} />
      {part.cause && (
        <p class="notice">
          <bdi>{part.cause}</bdi>
        </p>
      )}
      {part.attempts
        .map((attempt, index) => (
          <Attempt key={attempt.at} attempt={attempt} number={index + 1} isOfOddPart={part.isOdd} />
        ))
        .reverse()}
      {isFailing && (
        <FailDialog
          serial={part.serial}
          onConfirm={(reason) => failPart(lot, part.serial, reason).then(refresh)}
          onClose={() => setFailing(false)}
        />
      )}
      {chosen && (
        <OverruleDialog
          bench={chosen}
          serial={part.serial}
          onSent={() => goToBench(chosen.id)}
          onClose={() => setOverrulingOn(undefined)}
        />
      )}
    </>
  );
}
