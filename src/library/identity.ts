/** Who makes an attempt, a check or a decision. */
import { hostname } from "node:os";
import { validateText } from "../input/values.js";
import { loginName } from "../inspection/login-name.js";
import type { Identity } from "../options/identity.js";

export function identityOf({ operator = loginName(), station = hostname() }: Identity): Required<Identity> {
  return { operator: validateText("The operator", operator), station: validateText("The station", station) };
}
