/** MIL-STD-105E, single sampling: table I, and tables II-A and II-B for normal and tightened inspection, up to an AQL of 10%. */
import { type Bounds, contains } from "../numbers/bounds.js";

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

export const INSPECTIONS = ["normal", "tightened"] as const;
export type Inspection = (typeof INSPECTIONS)[number];

const LETTERS = "ABCDEFGHJKLMNPQRS";
const SAMPLE_SIZES = [2, 3, 5, 8, 13, 20, 32, 50, 80, 125, 200, 315, 500, 800, 1250, 2000, 3150];

/** An acceptance number, or an arrow to another row. */
type Cell = number | "up" | "down";

interface Table {
  /** The rows that have plans. */
  readonly rows: Bounds;
  /** A table is constant along its diagonals, row plus column. These are the cells from that diagonal on. */
  readonly firstDiagonal: number;
  readonly cells: readonly Cell[];
}

// Stryker disable next-line StringLiteral: whatever is neither a number nor "down" leads up.
const UP = "up";

const TABLES: Readonly<Record<Inspection, Table>> = {
  normal: { rows: { low: 0, high: 15 }, firstDiagonal: 14, cells: [0, UP, "down", 1, 2, 3, 5, 7, 10, 14, 21] },
  tightened: { rows: { low: 1, high: 16 }, firstDiagonal: 15, cells: [0, "down", "down", 1, 2, 3, 5, 8, 12, 18] },
};

export function lookUpPlan(
  lotSize: number,
  level: InspectionLevel,
  aql: number,
  inspection: Inspection,
): { codeLetter: string; sampleSize: number; accept: number } {
  const { rows, firstDiagonal, cells } = TABLES[inspection];
  const codeLetter = CODE_LETTERS[level].charAt(LOT_SIZES.findIndex((largest) => lotSize <= largest));
  const cellIn = (row: number): Cell | undefined => cells[row + AQLS.indexOf(aql) - firstDiagonal];
  const ownRow = LETTERS.indexOf(codeLetter);
  const rowsWithPlans = [...SAMPLE_SIZES.keys()].filter(
    (row) => contains(rows, row) && typeof cellIn(row) === "number",
  );
  const above = rowsWithPlans.findLast((row) => row <= ownRow);
  const below = rowsWithPlans.find((row) => above === undefined || row > above);
  // An arrow leads to the first plan in its direction. At the table's edge, and beyond the listed cells, it points inward.
  const row = (cellIn(ownRow) === "down" ? (below ?? above) : (above ?? below)) as number;
  return { codeLetter, sampleSize: SAMPLE_SIZES[row] as number, accept: cellIn(row) as number };
}
