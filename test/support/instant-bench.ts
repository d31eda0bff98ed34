import { Session } from "../../src/library/session.js";
import { wiredDriver } from "./wired-driver.js";

/** A bench with a good chip and no firmware to emulate, on which a lot's parts can be tested. */
export function wiredBench(defaultSuite) {
  return new Session(Object.assign(wiredDriver(""), { showVerdict: async () => {}, defaultSuite }));
}

/** A bench whose test takes no time, and gives this result. */
export function benchGiving(result) {
  return Object.assign(wiredBench(result.suite), { withDriver: async () => result });
}
