/** Tells a misspelt option from a key of the script's own. */

/** Words that are one slip away from an option, and that a script may well use for itself. */
const ORDINARY_WORDS = ["site", "speed", "sort", "post", "feed", "need", "marker", "past", "cart", "party", "mixture"];
/** What the command line calls an option, or a caller may guess that it is called. */
const OTHER_NAMES: Readonly<Record<string, readonly string[]>> = {
  forMs: ["for", "forsec", "forseconds", "forminutes"],
  electrical: ["electric"],
  serial: ["serialnumber", "serialno", "sn"],
  sample: ["samplesize"],
};

const folded = (name: string): string => name.toLowerCase().replace(/[-_ ]/g, "");

/** Whether two words are the same but for one letter that is added, dropped, changed or swapped with the next. */
function isOneSlipApart(one: string, other: string): boolean {
  let same = 0;
  while (same < one.length && one[same] === other[same]) same++;
  const [rest, otherRest] = [one.slice(same), other.slice(same)];
  const swapped = rest.charAt(1) + rest.charAt(0) + rest.slice(2);
  return [rest.slice(1), swapped].includes(otherRest) || [rest, rest.slice(1)].includes(otherRest.slice(1));
}

/** The option that a key was plainly meant to be, if any. */
export function optionMeantBy(key: string, value: unknown, options: readonly string[]): string | undefined {
  const word = folded(key);
  const isOwnList = Array.isArray(value) && options.some((option) => key === `${option}s`); // such as the `parts` that a script goes through
  if (isOwnList || ORDINARY_WORDS.includes(word)) return undefined;
  // Almost any short word is a slip away from another.
  const isNear = (option: string): boolean =>
    option.length > 3 ? isOneSlipApart(word, folded(option)) : word === option;
  return options.find((option) => isNear(option) || OTHER_NAMES[option]?.includes(word));
}
