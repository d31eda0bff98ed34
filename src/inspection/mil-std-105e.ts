/** MIL-STD-105E, single sampling for normal inspection: table I and table II-A, up to an AQL of 10%. */

export const AQLS = [0.01, 0.015, 0.025, 0.04, 0.065, 0.1, 0.15, 0.25, 0.4, 0.65, 1, 1.5, 2.5, 4, 6.5, 10];

/** Table I: the largest lot of each row, and each level's code letters down the rows. */
const LOT_SIZES = [
  8,
  15,
  25,
  50,
  90,
  150,
  280,
  500,
  1200,
  3200,
  10_000,
  35_000,
  150_000,
  500_000,
  Number.POSITIVE_INFINITY,
];
const CODE_LETTERS = {
  "S-1": "AAAABBBBCCCCDDD",
  "S-2": "AAABBBCCCDDDEEE",
  "S-3": "AABBCCDDEEFFGGH",
  "S-4": "AABCCDEEFGGHJJK",
  I: "AABCCDEFGHJKLMN",
  II: "ABCDEFGHJKLMNPQ",
  III: "BCDEFGHJKLMNPQR",
} as const;
export type InspectionLevel = keyof typeof CODE_LETTERS;
export const LEVELS = Object.keys(CODE_LETTERS) as InspectionLevel[];

const LETTERS = "ABCDEFGHJKLMNPQR";
const SAMPLE_SIZES = [2, 3, 5, 8, 13, 20, 32, 50, 80, 125, 200, 315, 500, 800, 1250, 2000];

/** Table II-A is constant along its diagonals, row plus column. These are the cells from the 14th diagonal on. */
const FIRST_DIAGONAL = 14;
const DIAGONALS = [0, "up", "down", 1, 2, 3, 5, 7, 10, 14, 21] as const;

export function lookUpPlan(
  lotSize: number,
  level: InspectionLevel,
  aql: number,
): { codeLetter: string; sampleSize: number; accept: number } {
  const codeLetter = CODE_LETTERS[level].charAt(LOT_SIZES.findIndex((largest) => lotSize <= largest));
  const cell = (row: number): number | "up" | "down" => {
    const diagonal = row + AQLS.indexOf(aql) - FIRST_DIAGONAL;
    if (diagonal < 0) return "down";
    // Stryker disable next-line StringLiteral: whatever is neither a number nor "down" leads up.
    return DIAGONALS[diagonal] ?? "up";
  };
  let row = LETTERS.indexOf(codeLetter);
  // An arrow leads to the first plan in its direction. At the table's edge it points inward.
  const step = row === 0 || (cell(row) === "down" && row < LETTERS.length - 1) ? 1 : -1;
  while (typeof cell(row) !== "number") row += step;
  return { codeLetter, sampleSize: SAMPLE_SIZES[row] ?? 0, accept: cell(row) as number };
}
