import * as interopForms from "./interop-forms.js";
import * as otherNames from "./other-names.js";
import * as syntaxQuote from "./syntax-quote.js";

export const loadInteropForms = (): typeof interopForms => interopForms;
export const loadOtherNames = (): typeof otherNames => otherNames;
export const loadSyntaxQuote = (): typeof syntaxQuote => syntaxQuote;
