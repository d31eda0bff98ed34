/** The same for names that differ only in case, in width, or in spaces and invisible characters. Stored, so never changed. */
export function twinKey(name: string): string {
  return name
    .normalize("NFKC")
    .replace(/[\p{Cf}\s]/gu, "")
    .toLowerCase();
}
