export interface Step<Label> {
  readonly to: number;
  readonly label: Label;
}

/**
 * Hierholzer's walk over every edge of a directed graph, once each, from `start` back to it.
 * Every node must have as many edges in as out. Returns the edges' labels in order.
 */
export function eulerCircuit<Label>(start: number, stepsFrom: (node: number) => Step<Label>[]): Label[] {
  const unused = new Map<number, Step<Label>[]>();
  const path: Step<Label>[] = [];
  const circuit: Label[] = [];
  for (;;) {
    const node = path.at(-1)?.to ?? start;
    if (!unused.has(node)) unused.set(node, stepsFrom(node));
    const onward = unused.get(node)?.pop();
    if (onward) {
      path.push(onward);
      continue;
    }
    const back = path.pop();
    if (!back) return circuit.reverse();
    circuit.push(back.label);
  }
}
