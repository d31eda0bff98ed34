import { Session } from "../../src/library/session.js";
import { wiredDriver } from "./wired-driver.js";

/** A bench whose test takes no time, and gives this result. */
export function benchGiving(result) {
  const driver = Object.assign(wiredDriver(""), { showVerdict: async () => {}, defaultSuite: result.suite });
  return Object.assign(new Session(driver), { measureMarked: async () => result });
}
