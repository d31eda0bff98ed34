/** Runs a batch of shifts, and prints their outlines as JSON. The story of a faulty one goes to standard error. */
import { complaintsOf, runShift } from "../support/shift/shift.js";

const [first, count] = process.argv.slice(2).map(Number);
const outlines = [];
for (let seed = first; seed < first + count; seed++) {
  const shift = await runShift(seed);
  const { faults, story: _, chips, ...about } = shift;
  for (const complaint of complaintsOf(shift)) console.error(complaint);
  outlines.push({ ...about, chips: chips.length, isSound: faults.length === 0 });
}
console.log(JSON.stringify(outlines));
