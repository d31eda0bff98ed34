/** Serial numbers, and the names that differ from each other only by a slip. */

/** The same for names that differ only in case, in width, or in spaces and invisible characters. Stored, so never changed. */
export function twinKey(name: string): string {
  return name
    .normalize("NFKC")
    .replace(/[\p{Cf}\s]/gu, "")
    .toLowerCase();
}

export const automaticSerial = (number: number): string => `#${number}`;
export const isAutomaticSerial = (serial: string): boolean => /^#\d+$/.test(serial);
