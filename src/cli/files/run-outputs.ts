/** The files of a run: the mismatch log, the waveform and the JUnit report. */
import type { RunOptions } from "../../options/chip-tests.js";
import { vcdChanges, vcdEnd, vcdHeader } from "../../reports/vcd.js";
import { OutputFile } from "./output-file.js";

export interface OutputPaths {
  readonly log?: string;
  readonly vcd?: string;
  readonly junit?: string;
}

export interface FileSummary {
  readonly path: string;
  readonly written: number;
  readonly omitted: number;
}

export class RunOutputs {
  private readonly files: Partial<Record<keyof OutputPaths, OutputFile>> = {};
  private simulated: boolean | undefined;

  constructor(paths: OutputPaths, inputs: readonly (string | undefined)[], maxBytes: number) {
    try {
      for (const kind of ["log", "vcd", "junit"] as const) {
        const path = paths[kind];
        const inUse = [...inputs, ...Object.values(this.files).map((file) => file.path)];
        if (path !== undefined) this.files[kind] = new OutputFile(path, inUse, maxBytes);
      }
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Replaces what the log and the waveform held. */
  begin(simulated: boolean): Pick<RunOptions, "onMismatch" | "onEachCycle"> {
    const { log, vcd } = this.files;
    const changes = vcdChanges();
    this.simulated = simulated;
    log?.write("");
    vcd?.write(vcdHeader(simulated));
    return {
      onMismatch: log && ((mismatch) => log.add(() => `${JSON.stringify({ ...mismatch, simulated })}\n`)),
      onEachCycle: vcd && ((cycle) => vcd.add(() => changes(cycle))),
    };
  }

  flush(): void {
    this.files.log?.flush();
  }

  junit(document: () => string): void {
    this.files.junit?.write(document());
  }

  summary(): Partial<Record<"log" | "vcd", FileSummary>> {
    const of = (file: OutputFile | undefined): FileSummary | undefined =>
      file && { path: file.path, written: file.written, omitted: file.omitted };
    return { log: of(this.files.log), vcd: of(this.files.vcd) };
  }

  close(): void {
    const { log, vcd } = this.files;
    const { simulated } = this;
    if (log?.omitted) log.write(`${JSON.stringify({ omitted: log.omitted, simulated })}\n`);
    if (simulated !== undefined) vcd?.write(vcdEnd(vcd.written, vcd.omitted));
    for (const file of Object.values(this.files)) file.close();
  }
}
