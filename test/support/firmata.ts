/** Each segment both ways, a hold, blanking and phase: enough to fail a chip, in few cycles. */
export const vectors = [8, 1, 2, 4, 10, { code: 7 }, { ld: 0 }, 8, { ph: 1 }, { bi: 1 }];
export const verdictAndCause = ({ verdict, findings: [finding] }) =>
  [verdict, finding?.kind, ...(finding?.signals ?? [])].join(" ");
