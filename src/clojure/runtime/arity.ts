// The numbers of arguments that a function takes, as messages give them.
import { exception, type JavaException } from "./exceptions.js";

/** From the first number to the second, which may be infinite. */
export type CountRange = readonly [least: number, most: number];

/** Such as "takes 2 or 3 arguments" and "takes 1 or more arguments". */
export function takes(ranges: readonly CountRange[]): string {
  const endless = ranges.filter(([, most]) => most === Number.POSITIVE_INFINITY).map(([least]) => least);
  const counts = new Set<number>();
  for (const [least, most] of ranges) {
    if (most !== Number.POSITIVE_INFINITY) for (let count = least; count <= most; count++) counts.add(count);
  }
  let from = Math.min(...endless);
  while (counts.has(from - 1)) from--;
  const below = [...counts].filter((count) => count < from).sort((left, right) => left - right);
  const words = [...below.map(String), ...(endless.length > 0 ? [String(from), "more"] : [])];
  const last = words.pop();
  if (words.length > 0) return `takes ${words.join(", ")} or ${last} arguments`;
  return last === "1" ? "takes 1 argument" : `takes ${last === "0" ? "no" : last} arguments`;
}

export function wrongArity(name: string, count: number, ...ranges: CountRange[]): JavaException {
  const thrown = exception("ArityException", `wrong number of arguments (${count}) passed to ${name}`);
  thrown.help = [`it ${takes(ranges)}`];
  return thrown;
}
