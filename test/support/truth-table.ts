/** Columns a to g for codes 0 to 15, with LD=1, BI=0 and Ph=0, typed in from the onsemi MC14543B sheet. */
// biome-ignore format: as the sheet's rows
export const TRUTH_TABLE = [
  "1111110", "0110000", "1101101", "1111001", "0110011", "1011011", "1011111", "1110000",
  "1111111", "1111011", "0000000", "0000000", "0000000", "0000000", "0000000", "0000000",
];

export const inverse = (row) => [...row].map((level) => 1 - level).join("");
