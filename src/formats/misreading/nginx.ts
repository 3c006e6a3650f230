import { partsOf } from "../nginx/scanner.js";
import { breaking, COLLECTION, isAlone, type JudgeOf, NO_ESCAPES, NO_QUOTES, type Rule } from "./judge.js";
import type { Tag } from "./trial.js";

/** nginx's own variables: the captures of a regex, the names with no `_`, and the families of the others. */
const OWN_VARIABLE = new RegExp(
  "^(?:\\d$|(?:args|connection|host|hostname|https|msec|pid|pipe|protocol|request|scheme|status|uri)$|" +
    "(?:arg|binary|body|bytes|content|cookie|document|fastcgi|http|is|proxy|query|remote|request|sent|server|ssl|time|upstream)_)",
);
/** A name such as `$connection_upgrade`, which another file may declare. */
const LIKE_A_VARIABLE = /^[a-z][a-z\d]*_[a-z\d_]+$/;
const QUOTED_WORD = /(?<=\s)(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')(?=\s|$)/g;
const BACKSLASH: Rule = [/\\(?:[\\trn]|$)/, "its backslash would start an escape"];
const EMPTY: Rule = [leavesNoArgument, "an empty argument needs quotes"];
const IN_LUA_STRING: Rule = [
  ({ before, text }) =>
    ['"', "'"].some((quote) => before.split(quote).length % 2 === 0 && (text.includes(quote) || /[\\\n]/.test(text))),
  NO_ESCAPES,
];

export const judgeNginx: JudgeOf = (trial) => {
  const declared = new Set(trial.text.match(/(?<=\$\{?|\?P?<)\w+/g));
  const variable: Rule = [
    ({ text }) => hasUnknownVariable(text, declared),
    "nginx would take its $ for the start of a variable",
  ];
  const inLua = new Set(
    [...partsOf(trial.text)].flatMap((part) => (part.kind === "lua" ? trial.holesIn(part.start, part.end) : [])),
  );
  return ({ template, tag, tags }) => {
    if (inLua.has(tag.hole)) return breaking(tags, IN_LUA_STRING);
    const quote = /^["']/.exec(template)?.[0];
    if (quote === undefined) {
      const inArguments = tags.filter((each) => !isDirectives(each));
      return breaking(inArguments, COLLECTION, [hasSyntax, NO_QUOTES], EMPTY, BACKSLASH, variable);
    }
    const endsQuotes: Rule = [({ text }) => text.replaceAll(`\\${quote}`, "").includes(quote), NO_ESCAPES];
    return breaking(tags, endsQuotes, BACKSLASH, variable);
  };
};

/** A `$` with no name after it ends a regex. */
function hasUnknownVariable(text: string, declared: ReadonlySet<string>): boolean {
  return [...text.matchAll(/\$\{?(\d|\w+)/g)].some(({ 1: name = "", index }) => {
    const startsWord = !/\w/.test(text.charAt(index - 1));
    return !OWN_VARIABLE.test(name) && !declared.has(name) && !(startsWord && LIKE_A_VARIABLE.test(name));
  });
}

/** Whole directives, where one may start. */
function isDirectives(tag: Tag): boolean {
  return /(?:^|[;{}])[\s\0]*$/.test(tag.before) && (isAlone(tag) || /^\s*$|^#$|[;{}]\s*$/.test(tag.text));
}

/** A space only separates arguments. */
function hasSyntax({ before, text }: Tag): boolean {
  const lead = /(?:^|\s)$/.test(before) ? " " : "x";
  return /[;{]|\s[#}"']/.test((lead + text).replace(QUOTED_WORD, "x").replace(/\$\{\w+\}/g, "x"));
}

function leavesNoArgument({ before, text, after }: Tag): boolean {
  return text === "" && /(?:^|[;{}])\s*\w+\s+$/.test(before) && /^\s*;/.test(after);
}
