/** The files of `run` and `measure`: the mismatch log, the waveform, the JUnit report and the table of figures. */
import { SegbenchError } from "../../errors/error.js";
import { fixturePath } from "../../hardware/fixture-file.js";
import { MEGABYTE } from "../../input/text-file.js";
import type { CycleOptions } from "../../options/chip-tests.js";
import { vcdChanges, vcdEnd, vcdHeader } from "../../reports/vcd.js";
import { count } from "../../reports/wording.js";
import type { Cycle } from "../../results/records.js";
import { textOption } from "../command.js";
import { fixtureIn } from "../options/bench.js";
import type { Flags } from "../options/flags.js";
import { decimalOption } from "../options/numbers.js";
import { OutputFile } from "./output-file.js";

export const OUTPUT_FLAGS = {
  log: textOption("Write every mismatch to this file, as JSON Lines"),
  vcd: textOption("Write a waveform to this file"),
  junit: textOption("Write JUnit XML to this file"),
  "log-limit": {
    ...decimalOption("log-limit", "MB", "Most megabytes for the log, and for the waveform"),
    default: 100,
  },
};

const KINDS = ["log", "vcd", "junit", "csv"] as const;
type Kind = (typeof KINDS)[number];
type OutputFlags = Flags & Partial<Record<Kind, string>> & { readonly logLimit: number };

export interface FileSummary {
  readonly path: string;
  readonly written: number;
  readonly omitted: number;
}

export class TestOutputs {
  private readonly files: Partial<Record<Kind, OutputFile>> = {};
  private readonly megabytes: number;
  private simulated: boolean | undefined;
  /** In a series: which repeat is under way, and where in the waveform it began. */
  private repeat: { readonly number: number; readonly firstTick: number } | undefined;

  /** `inputs` are the files that the command reads, beside its fixture. */
  constructor(flags: OutputFlags, inputs: readonly (string | undefined)[]) {
    const { logLimit } = flags;
    if (!(logLimit > 0)) throw new SegbenchError("usage", `--log-limit takes a number of megabytes, not ${logLimit}.`);
    this.megabytes = logLimit;
    try {
      for (const kind of KINDS) {
        const path = flags[kind];
        const inUse = [...inputs, fixturePath(fixtureIn(flags)), ...Object.values(this.files).map((file) => file.path)];
        if (path !== undefined) this.files[kind] = new OutputFile(path, inUse, logLimit * MEGABYTE);
      }
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Replaces what the log and the waveform held. */
  begin(simulated: boolean): CycleOptions {
    const { log, vcd } = this.files;
    const changes = vcdChanges();
    const onTimeline = (each: Cycle): Cycle =>
      this.repeat ? { ...each, cycle: this.repeat.firstTick + each.cycle } : each;
    this.simulated = simulated;
    log?.write("");
    vcd?.write(vcdHeader(simulated));
    return {
      onMismatch:
        log &&
        ((mismatch) => log.add(() => `${JSON.stringify({ ...mismatch, simulated, repeat: this.repeat?.number })}\n`)),
      onEachCycle: vcd && ((cycle) => vcd.add(() => changes(onTimeline(cycle)))),
    };
  }

  /** Each repeat counts its cycles from 0. The log names it, and the waveform goes on where it was. */
  beginRepeat(number: number): void {
    this.repeat = { number, firstTick: this.files.vcd?.written ?? 0 };
  }

  has(kind: Kind): boolean {
    return this.files[kind] !== undefined;
  }

  flush(): void {
    this.files.log?.flush();
  }

  /** `text` is called only if that file was asked for. It is on disk at once. */
  write(kind: "junit" | "csv", text: () => string): void {
    this.files[kind]?.write(text());
    this.files[kind]?.flush();
  }

  summary(): Partial<Record<"log" | "vcd", FileSummary>> {
    const of = (file: OutputFile | undefined): FileSummary | undefined =>
      file && { path: file.path, written: file.written, omitted: file.omitted };
    return { log: of(this.files.log), vcd: of(this.files.vcd) };
  }

  /** A sentence for each file that is not whole. */
  omissions(): string[] {
    return Object.values(this.files)
      .filter(({ omitted }) => omitted > 0)
      .map(
        ({ path, omitted }) =>
          `${path} reached its limit of ${this.megabytes} MB: ${count(omitted)} later entries were left out.`,
      );
  }

  close(): void {
    const { log, vcd } = this.files;
    const { simulated } = this;
    if (log?.omitted) log.write(`${JSON.stringify({ omitted: log.omitted, simulated })}\n`);
    if (simulated !== undefined) vcd?.write(vcdEnd(vcd.written, vcd.omitted));
    for (const file of Object.values(this.files)) file.close();
  }
}
