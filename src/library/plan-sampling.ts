/** The one call of incoming inspection that needs neither a store nor a bench. */
import { makePlan, type Plan, type Risk, risks } from "../inspection/plan.js";
import type { PlanRequest } from "../options/plan.js";
import { checkOptions } from "./arguments.js";

/** A sampling plan, and the chances that it accepts lots that are 1%, 5% and 10% bad. */
export function planSampling(request: PlanRequest): Plan & { readonly risks: readonly Risk[] } {
  const plan = makePlan(checkOptions("planSampling", request));
  return { ...plan, risks: risks(plan) };
}
