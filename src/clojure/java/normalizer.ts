// java.text.Normalizer, with which helpers take the accents off a name.
import { charge } from "../../diagnostics/budget.js";
import type { Value } from "../../edn/values.js";
import { wrongType } from "../runtime/exceptions.js";
import type { JavaClass } from "../runtime/java-class.js";
import { asString } from "../text/arguments.js";
import { constantsOf, isConstantOf } from "./objects.js";

const FORM = "Normalizer$Form";
const FORM_NAMES = ["NFC", "NFD", "NFKC", "NFKD"];
/** One character can become eighteen. */
const STEPS_PER_CHAR = 2;

function normalize(given: Value, form: Value): string {
  if (!isConstantOf(form, FORM)) throw wrongType(form, `a ${FORM}`);
  const text = asString(given);
  charge(text.length * STEPS_PER_CHAR);
  // A run of accents is sorted, in quadratic time.
  for (const [accents] of text.matchAll(/[\p{M}\p{Grapheme_Extend}]+/gu)) charge(accents.length ** 2 / 32);
  return text.normalize(form.name);
}

export function normalizerClasses(): readonly JavaClass[] {
  return [
    { name: "java.text.Normalizer", statics: { normalize } },
    {
      name: `java.text.${FORM}`,
      statics: constantsOf(
        FORM,
        FORM_NAMES.map((name) => [name, name]),
      ),
    },
  ];
}
