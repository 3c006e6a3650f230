// A symbol that is another language's literal or syntax. EDN reads `False` as a name, which is true.

import type { Location } from "../../context/location.js";
import { formsIn } from "../../context/marks.js";
import type { Problem } from "../../diagnostics/problem.js";
import { userText } from "../../diagnostics/user-text.js";
import { ArrayList, ArraySet } from "../../edn/collections.js";
import { isSymbol, Sym, type Value } from "../../edn/values.js";
import type { CheckMaker } from "../check.js";

const MEANINGS: readonly (readonly [RegExp, string])[] = [
  [/^(?:true|yes)$/i, "true"],
  [/^(?:false|no)$/i, "false"],
  [/^(?:[nN]ull|NULL|None|Nil|NIL|undefined)$/, "nil"],
];
const SEPARATORS = ["=", "=>", "=="];
const CORE = ["str", "format", "=", "not="];

export const bareWord: CheckMaker = (evidence) => {
  const testedOff = new Set<Value>();
  return {
    watched: new Set(CORE.map((name) => `clojure.core/${name}`)),

    onCall(_name, args, span) {
      for (const arg of args) {
        if (!(arg instanceof Sym) || !span?.source.text.slice(span.start, span.end).includes(`'${arg.fullName}`))
          continue;
        if (arg.fullName.endsWith("'"))
          evidence.current.warn(evidence.inProgress({ ...inSingleQuotes(arg, "write"), span }));
      }
    },

    onSection(_section, value) {
      if (value instanceof Sym && /^off$/i.test(value.fullName)) testedOff.add(value);
    },

    finish() {
      for (const context of evidence.contexts) {
        const writtenWords = context.written(/\boff\b/gi);
        for (const location of context.used) {
          const { form, overrode } = location.setting;
          // As a word that is printed, on and off are at home in many files.
          const isSwitch = form instanceof Sym && /^(?:on|off)$/i.test(form.fullName);
          if (!isSwitch) for (const problem of problemsAt(location)) context.warnAt(location, problem);
          else if (typeof overrode?.form === "boolean" || (testedOff.has(form) && !writtenWords().has(form.fullName))) {
            context.warnAt(location, foreignLiteral(form, String(/^on$/i.test(form.fullName))));
          }
        }
      }
    },
  };
};

function problemsAt({ setting: { form, key } }: Location): Problem[] {
  if (form instanceof ArraySet) return formsIn(form).flatMap(asLiteral);
  if (form instanceof ArrayList) {
    const [head, word] = form.items;
    const isQuoted = word instanceof Sym && isSymbol(head, "quote") && word.fullName.endsWith("'");
    return isQuoted ? [inSingleQuotes(word, "replace")] : [];
  }
  if (!(form instanceof Sym)) return [];
  // In a vector it may be an operator of a query.
  if (typeof key === "bigint" || !SEPARATORS.includes(form.fullName)) return asLiteral(form);
  const message = `${userText(form.fullName)} is read as this key's value`;
  return [{ code: "bare-word", message, help: ["remove it: only white space stands between a key and its value"] }];
}

function asLiteral(form: Value): Problem[] {
  if (!(form instanceof Sym)) return [];
  const [, meant] = MEANINGS.find(([spelling]) => spelling.test(form.fullName)) ?? [];
  return meant === undefined ? [] : [foreignLiteral(form, meant)];
}

function foreignLiteral({ fullName }: Sym, meant: string): Problem {
  return {
    code: "bare-word",
    message: `${userText(fullName)} is a symbol, which prints as it is written and counts as true`,
    help: [`did you mean ${userText(meant)}?`, `if it is text, write ${userText(`"${fullName}"`)}`],
  };
}

/** `replace` is for a warning whose place is just the word. */
function inSingleQuotes({ fullName }: Sym, remedy: "replace" | "write"): Problem {
  const text = userText(`"${fullName.slice(0, -1)}"`);
  return {
    code: "bare-word",
    message: `single quotes make no text: this is the symbol ${userText(fullName)}`,
    help: [remedy === "replace" ? `did you mean ${text}?` : `write ${text}`],
  };
}
