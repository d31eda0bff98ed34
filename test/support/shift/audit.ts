/** Holds a lot's record against the chips themselves. It gives what is wrong, in sentences. */

const chipIdOf = ({ result, cause }) => result?.seed ?? Number(/^gave up on chip (\d+)/.exec(cause)?.[1] ?? Number.NaN);

const standingIn = ({ failedSerials, attempts }, serial) => {
  if (failedSerials.includes(serial)) return "fail";
  return attempts.some((each) => each.serial === serial && each.verdict === "pass") ? "pass" : "unsettled";
};

function faultsOfChip(chip, record) {
  const own = record.attempts.filter((attempt) => chipIdOf(attempt) === chip.id);
  const serials = [...new Set(own.map(({ serial }) => serial))];
  if (serials.length > 1) return [`${chip} counts as ${serials.join(" and ")}`];
  if (serials.length === 0)
    return record.status.unsettled.includes(chip.name) ? [] : [`${chip} is missing, and the lot does not say so`];
  const [serial] = serials;
  const others = record.attempts.filter(
    (attempt) => attempt.serial === serial && attempt.verdict !== "error" && !own.includes(attempt),
  );
  const standing = standingIn(record, serial);
  const wasCleaned = chip.wasOverruled && chip.outcomes.includes("pass");
  return [
    chip.hasSerial && serial !== chip.name && `${chip} is on record as ${serial}`,
    others.length > 0 && `${chip} shares ${serial} with another chip`,
    !chip.deserves.includes(standing) && `${chip} stands as ${standing}`,
    wasCleaned && standing !== "pass" && `the overrule of ${chip} was lost`,
  ].filter(Boolean);
}

export function faultsOf(chips, record) {
  const { verdict, tested, unsettled, accept } = record.status;
  const hasRecord = (chip) => record.attempts.some((attempt) => chipIdOf(attempt) === chip.id);
  const touched = chips.filter((chip) => chip.wasAskedFor || chip.testsBegun > 0 || hasRecord(chip));
  const parts = tested + unsettled.length;
  const notShownGood = touched.filter((chip) => chip.outcomes.at(-1) !== "pass");
  return [
    ...touched.flatMap((chip) => faultsOfChip(chip, record)),
    parts !== touched.length && `${touched.length} chips count as ${parts} parts`,
    verdict === "accepted" && notShownGood.length > accept && `the lot is accepted with ${notShownGood.join(", ")}`,
  ].filter(Boolean);
}
