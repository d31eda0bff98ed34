/** The standard pins, with VDD tied to 5 V, no sense wire and no resistors. */
export const BARE = {
  inputs: { A: "D2", B: "D3", C: "D4", D: "D5", LD: "D6", BI: "D7", Ph: "D10" },
  segments: { a: "A0", b: "A1", c: "A2", d: "A3", e: "A4", f: "D8", g: "D9" },
  seriesOhms: 0,
};

/** Inputs and segments on all three ports. */
export const SCATTERED = {
  inputs: { A: "A0", B: "D8", C: "D2", D: "A3", LD: "D9", BI: "D12", Ph: "D3" },
  segments: { a: "D4", b: "D5", c: "D10", d: "A1", e: "A2", f: "D6", g: "A5" },
  power: "D7",
  sense: "A4",
  seriesOhms: 1000,
};
