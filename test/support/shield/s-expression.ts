/** Reads KiCad's files as nested lists, each of which begins with its name. */

export function parse(text) {
  const open = [[]];
  for (const [token] of text.matchAll(/"(?:\\.|[^"\\])*"|[()]|[^\s()]+/g)) {
    if (token === "(") open.push([]);
    else if (token === ")") open.at(-2).push(open.pop());
    else open.at(-1).push(token.replace(/^"(.*)"$/s, "$1"));
  }
  return open[0][0];
}

export const all = (list, name) => list.filter((item) => Array.isArray(item) && item[0] === name);
export const one = (list, name) => all(list, name)[0];
export const numbersOf = (list, name) => one(list, name).slice(1).map(Number);
