/** The library spells a name as `lotCode`, a flag as `lot-code`, and a CSV's column as `lot_code`. */

function withWordsJoinedBy(joint: string, name: string): string {
  return name.replace(/[A-Z]/g, (capital) => joint + capital.toLowerCase());
}

export const kebabCase = (name: string): string => withWordsJoinedBy("-", name);
export const snakeCase = (name: string): string => withWordsJoinedBy("_", name);
