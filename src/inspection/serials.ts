/** The serials that the store gives to parts which come without one. */

export const automaticSerial = (number: number): string => `#${number}`;
export const isAutomaticSerial = (serial: string): boolean => /^#\d+$/.test(serial);
