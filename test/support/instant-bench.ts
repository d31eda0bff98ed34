import { openLog, storeAt } from "../../src/library/find-bench.js";
import { Session } from "../../src/library/session.js";
import { wiredDriver } from "./wired-driver.js";

export function quickDriver(description, fixture) {
  return Object.assign(wiredDriver(description, fixture), { showVerdict: async () => {}, defaultSuite: "quick" });
}

/** A bench with a good chip and no firmware to emulate, on which a lot's parts can be tested. */
export function wiredBench(defaultSuite) {
  return new Session(Object.assign(quickDriver(""), { defaultSuite }));
}

/** Such a bench, of that description, with a record in that store. */
export async function namedBench(description, { name, db, fixture }) {
  const driver = quickDriver(description, fixture);
  driver.identity.benchName = name;
  return new Session(
    driver,
    undefined,
    await openLog({ path: "wired", simulated: true }, { name, store: storeAt(db) }),
  );
}

/** A bench whose test takes no time, and gives this result. */
export function benchGiving(result) {
  const bench = wiredBench(result.suite);
  // A lot refuses a bench that lacks what its first result used.
  Object.assign(bench.boardDriver, { atSpeed: {}, canClimb: true });
  return Object.assign(bench, { withDriver: async () => result });
}
