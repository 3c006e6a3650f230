// Credentials that their form gives away, wherever they stand: in a value, in a command or in a comment.
import { matchEnd } from "../../formats/characters.js";
import { addTo } from "../words.js";
import { isCredentialName, isHarmless } from "./names.js";

export interface Match {
  readonly start: number;
  readonly end: number;
  /** For its key, if it stands in no value that has a name. */
  readonly name: string;
  /** False for a certificate, which is one value but no secret. */
  readonly isSecret: boolean;
  /** Whether only the name before it gave it away. */
  readonly isByName?: boolean;
}

const TOKEN = new RegExp(
  `(?<![A-Za-z\\d])(?:${[
    String.raw`(?:AKIA|ASIA)[A-Z\d]{16}`,
    String.raw`(?:gh[pousr]_|github_pat_|glpat-|npm_|dckr_pat_|hvs\.|whsec_|[sr]k_(?:live|test)_|sk-(?:proj|ant)-)[\w-]{10,}`,
    String.raw`sk-[A-Za-z\d]{20,}`,
    String.raw`xox[abprs]-[\w-]{10,}`,
    String.raw`AIza[\w-]{30,}`,
    String.raw`SG\.[\w-]{16,}\.[\w-]{16,}`,
    String.raw`AGE-SECRET-KEY-1\w+`,
    String.raw`(?<![_-])eyJ[\w-]{8,}\.[\w-]{8,}\.[\w-]*`,
    String.raw`\$(?:2[abxy]|apr1|argon2id?|[156])\$[\w./$=,+]{16,}`,
    String.raw`https://(?:hooks\.slack\.com/services|discord(?:app)?\.com/api/webhooks)/[\w/-]+`,
    // A private key that is cut short, and one in base64.
    String.raw`-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----(?:\s+[A-Za-z\d+/=]{20,}){1,200}`,
    String.raw`LS0tLS1CRUdJTiB(?:QUklWQVRF|SU0EgUFJJVkFU|FQyBQUklWQVRF|PUEVOU1NI)[\w+/=]+`,
  ].join("|")})`,
  "g",
);
const IN_URL = /:\/\/[^\s:/@"']*:([^\s/"']+)@|:\/\/([\da-f]{20,})@/dg;
const IN_GO_DSN = /\w:([^\s:"']{1,200})@(?:tcp|unix)\(/dg;
const AFTER_SCHEME = /\b(?:Bearer|Basic) ((?=[a-z]*[\dA-Z_.=-][a-z]*[\dA-Z_.=-])[\w+/=.~-]{8,})/dg;
const IN_COMMAND =
  /\b(?:curl\b[^\r\n]{0,200}? (?:-u|--user) ["']?[\w.@-]+:|mysql\w*\b[^\r\n]{0,200}? -p["']?|redis-cli\b[^\r\n]{0,200}? -a ["']?|sentinel auth-pass \S+ )([^\s"']+)/dg;
const IN_SQL = /\b(?:IDENTIFIED BY|PASSWORD) '([^'\r\n]+)'/dgi;
const PEM = /-----BEGIN ([A-Z\d ]+)-----(?:(?!-----BEGIN ).){0,100000}?-----END [A-Z\d ]+-----/gs;
const NAME_ENDING =
  /(?:pass|pwd|secret|token|key|credential|authorization)[\w.-]{0,30}(?:\\?["'][ \t]*(?::|=>?|,)[ \t]*|[ \t]*=>?[ \t]*|:[ \t]+|>|[ \t]+)/gi;
const NAME_CHARACTER = /[\w.-]/;
const VALUE = /"[^"\r\n]*"|'[^'\r\n]*'|\\"[^"\\\r\n]*\\"|\$?\{\{[^\r\n}]*\}\}|\$\([^\r\n)]*\)|[^\s"'&;,<\\]+/y;
const ENDS_LINE = /[ \t;,]*(?:[\r\n"'}]|-->|$)/y;
const RUN = /[A-Za-z\d]{3,}/g;
/** Keeps the search linear where thousands of credentials have a word in common. */
const MOST_ALIKE = 50;

export function isToken(text: string): boolean {
  return text.search(TOKEN) >= 0;
}

export function matchesIn(text: string): Match[] {
  const matches: Match[] = [];
  for (const { 0: block, 1: kind = "", index } of text.matchAll(PEM)) {
    const name = kind.toLowerCase().replaceAll(" ", "-");
    matches.push({ start: index, end: index + block.length, name, isSecret: kind.includes("PRIVATE") });
  }
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    matches.push({ start: index, end: index + token.length, name: "token", isSecret: true });
  }
  for (const pattern of [IN_URL, IN_GO_DSN, AFTER_SCHEME, IN_COMMAND, IN_SQL]) {
    const name = pattern === AFTER_SCHEME ? "token" : "password";
    for (const { indices } of text.matchAll(pattern)) {
      const [start = 0, end = 0] = indices?.[1] ?? indices?.[2] ?? [];
      if (!isHarmless(text.slice(start, end))) matches.push({ start, end, name, isSecret: true });
    }
  }
  for (const { 0: ending, index } of text.matchAll(NAME_ENDING)) {
    const match = assignedAt(text, index, ending);
    if (match !== undefined) matches.push(match);
  }
  return matches;
}

/** The value in `password=x`, `"token": "x"`, `--password x` and their kind. `ending` is the end of its name. */
function assignedAt(text: string, index: number, ending: string): Match | undefined {
  let nameStart = index;
  while (index - nameStart < 60 && NAME_CHARACTER.test(text.charAt(nameStart - 1))) nameStart--;
  const separator = ending.replace(/^[\w.-]+/, "").trim();
  const name = text.slice(nameStart, index) + (/^[\w.-]+/.exec(ending)?.[0] ?? "");
  if (!isCredentialName(name)) return undefined;

  const valueStart = index + ending.length;
  const valueEnd = matchEnd(VALUE, text, valueStart);
  const quote = /^\\?["']/.exec(text.slice(valueStart, valueEnd))?.[0] ?? "";
  const [start, end] = [valueStart + quote.length, valueEnd - quote.length];
  const value = text.slice(start, end);
  if (isHarmless(value) || (quote === "" && /^(?:[-|>[{(*!=#]|\$\{|\$\$)/.test(value))) return undefined;

  ENDS_LINE.lastIndex = valueEnd;
  const isSure =
    separator.includes("=") ||
    (separator.includes(":") && (quote !== "" || separator.length > 1 || ENDS_LINE.test(text))) ||
    (separator === "" && name.startsWith("--")) ||
    (separator === ">" && text[nameStart - 1] === "<") ||
    (separator.includes(",") && quote !== "" && /\(["']$/.test(text.slice(Math.max(nameStart - 2, 0), nameStart)));
  return isSure ? { start, end, name: name.replace(/^-+/, ""), isSecret: true, isByName: true } : undefined;
}

/** The credentials that were found, so that each is found again where nothing else would give it away. */
export class KnownCredentials {
  /** By their longest run of letters and digits. */
  private readonly byRun = new Map<string, { text: string; offset: number }[]>();
  private readonly seen = new Set<string>();

  /** A password such as `postgres` is an ordinary word elsewhere, and is not sought. */
  add(text: string): void {
    const isDistinct = /\d/.test(text) ? /[a-z]/i.test(text) && text.length >= 6 : text.length >= 12;
    if (!isDistinct || text.endsWith(")") || this.seen.has(text)) return;
    this.seen.add(text);
    const run = (text.match(RUN) ?? []).reduce((longest, each) => (each.length > longest.length ? each : longest), "");
    if (run !== "" && (this.byRun.get(run)?.length ?? 0) < MOST_ALIKE) {
      addTo(this.byRun, run, { text, offset: text.indexOf(run) });
    }
  }

  matchesIn(text: string): Match[] {
    const matches: Match[] = [];
    if (this.byRun.size === 0) return matches;
    for (const { 0: run, index } of text.matchAll(RUN)) {
      for (const known of this.byRun.get(run) ?? []) {
        const start = index - known.offset;
        if (start < 0 || !text.startsWith(known.text, start)) continue;
        matches.push({ start, end: start + known.text.length, name: "credential", isSecret: true });
      }
    }
    return matches;
  }
}
