// Finds the values that a format's reader would misread in an output that was written as text.
import { asFailure } from "../../diagnostics/budget.js";
import { toText } from "../../edn/print.js";
import type { Piece } from "../../template/pieces.js";
import { type EscapingFormat, formatNamed } from "../names.js";
import { judgeEdn, judgeJson, judgeToml } from "./data.js";
import { judgeHcl } from "./hcl.js";
import { judgeIni } from "./ini.js";
import { blame, breaking, type Judge, type JudgeOf, type Misreading } from "./judge.js";
import { judgeHtml, judgeXml } from "./markup.js";
import { judgeNginx } from "./nginx.js";
import { judgeSystemd } from "./systemd.js";
import { type Tag, Trial } from "./trial.js";
import { judgeDotenv, judgeProperties, judgeShell } from "./variables.js";
import { composeMisreadings, judgeYaml } from "./yaml.js";

const JUDGES: Readonly<Partial<Record<EscapingFormat, JudgeOf>>> = {
  json: judgeJson,
  yaml: judgeYaml,
  toml: judgeToml,
  edn: judgeEdn,
  shell: () => judgeShell,
  dotenv: () => judgeDotenv,
  properties: () => judgeProperties,
  xml: judgeXml,
  html: judgeHtml,
  systemd: judgeSystemd,
  nginx: judgeNginx,
  ini: () => judgeIni,
  hcl: judgeHcl,
};

/** For a format with no judge of its own. */
const anyDifference: Judge = (difference) => blame(difference, "it is not escaped");

export interface Finding {
  /** The tag's position among the pieces. */
  readonly index: number;
  readonly reason: string;
}

/** Each value piece must hold the value as it was written. */
export function findMisreadings(format: EscapingFormat, pieces: readonly Piece[]): Finding[] {
  if (format === "compose") return [...findMisreadings("yaml", pieces), ...findComposeVariables(pieces)];
  return findings(pieces, (trial) => {
    const differences = trial.differencesFrom(formatNamed(format));
    if (differences.length === 0) return [];
    const judge = JUDGES[format]?.(trial) ?? anyDifference;
    const hasLineComments = format !== "xml" && format !== "html";
    return differences.flatMap((difference) => {
      const marker = hasLineComments ? commentMarkerBefore(difference.tag) : undefined;
      const isInComment = marker !== undefined && difference.escaped.includes(`${marker} `);
      return isInComment ? leavingComment(difference.tags, marker) : judge(difference);
    });
  });
}

export function findComposeVariables(pieces: readonly Piece[]): Finding[] {
  const mayHaveDollar = (piece: Piece): boolean => piece.kind === "value" && toText(piece.value).includes("$");
  return pieces.some(mayHaveDollar) ? findings(pieces, composeMisreadings) : [];
}

function findings(pieces: readonly Piece[], find: (trial: Trial) => Misreading[]): Finding[] {
  try {
    const trial = new Trial(pieces);
    return find(trial).map(({ hole, reason }) => ({ index: trial.indexAt(hole), reason }));
  } catch (caught) {
    // The output is written already. What the format cannot even scan, such as a NUL, is no fault of a value.
    asFailure(caught);
    return [];
  }
}

function commentMarkerBefore({ before }: Tag): string | undefined {
  return /^\s*([#;!]|\/\/)/.exec(before)?.[1];
}

function leavingComment(tags: readonly Tag[], marker: string): Misreading[] {
  const isComment = (line: string): boolean => line.trim() === "" || line.trimStart().startsWith(marker);
  const leaves = ({ text }: Tag): boolean => !text.split("\n").slice(1).every(isComment);
  return breaking(tags, [leaves, "its line break would end the comment"]);
}
