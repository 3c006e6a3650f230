// The block scalars of a YAML text, with their keys.
import { type BlockScalar, scanBlockScalar } from "../yaml/block-scalar.js";

export interface KeyedBlock extends BlockScalar {
  /** Where its key lies, without quotes. It is empty for an item of a list. */
  readonly keyStart: number;
  readonly keyEnd: number;
}

export function* blockScalarsIn(text: string): Generator<KeyedBlock> {
  const header =
    /^( *(?:- +)*)(?:(["']?)([^\s#"'][^\n"']*?)\2: +)?(?:[!&]\S* +)*(?=[|>][-+\d]*(?:[ \t]+#.*|[ \t]*)$)/gm;
  for (let match = header.exec(text); match !== null; match = header.exec(text)) {
    const [before, indent = "", quote = "", key] = match;
    const parentIndent = key === undefined ? indent.lastIndexOf("-") : indent.length;
    const block = scanBlockScalar(text, match.index + before.length, parentIndent);
    header.lastIndex = Math.max(block?.end ?? 0, match.index + before.length + 1);
    const keyStart = match.index + indent.length + quote.length;
    if (block) yield { ...block, keyStart, keyEnd: keyStart + (key?.length ?? 0) };
  }
}
