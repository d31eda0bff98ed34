/** The order in which the plot and the tables show the lots, so that like ones stand together. */
import type { LotComparison, Sample } from "../../inspection/comparison/record.js";

export interface Section {
  readonly title: string;
  readonly samples: readonly Sample[];
}

export function sectionsOf({ lots, reference, clusters, pairs }: LotComparison): Section[] {
  const byName = new Map(lots.map((lot) => [lot.name, lot]));
  const lotsNamed = (names: readonly string[]): Sample[] => names.flatMap((name) => byName.get(name) ?? []);
  // The largest come first, so these keep their numbers.
  const ofSeveral = clusters.filter((names) => names.length > 1);
  const sections: Section[] = [
    { title: "Reference set", samples: reference ? [reference] : [] },
    ...ofSeveral.map((names, index) => ({
      title: `Cluster ${index + 1}: ${names.length === 2 ? "these two are alike" : "every two of these are alike"}`,
      samples: lotsNamed(names),
    })),
    { title: pairs.length > 0 ? "In no cluster" : "Lot", samples: lotsNamed(clusters.slice(ofSeveral.length).flat()) },
    { title: "Not compared", samples: lots.filter(({ notCompared }) => notCompared) },
  ];
  return sections.filter(({ samples }) => samples.length > 0);
}

/** Cuts them into runs of at most `most` samples. A section that is cut has its title in both. */
export function inRunsOf(most: number, sections: readonly Section[]): Section[][] {
  const total = sections.flatMap(({ samples }) => samples).length;
  const length = Math.ceil(total / Math.ceil(total / most));
  const runs: Section[][] = [];
  let placed = 0;
  for (const { title, samples } of sections) {
    for (let first = 0; first < samples.length; ) {
      if (placed % length === 0) runs.push([]);
      const fitting = samples.slice(first, first + length - (placed % length));
      runs.at(-1)?.push({ title, samples: fitting });
      first += fitting.length;
      placed += fitting.length;
    }
  }
  return runs;
}
