/** The name under which this program runs. */
import { userInfo } from "node:os";

export function loginName(): string {
  try {
    return userInfo().username;
  } catch {
    return "unknown"; // a container's user may have no name
  }
}
