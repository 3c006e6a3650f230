// An account number or the like, which a leading zero makes octal, or which loses its zeros.
import { userText } from "../../diagnostics/user-text.js";
import { numberText, Spelled } from "../../edn/numbers.js";
import type { CheckMaker } from "../check.js";

/** 0644 and 02755 are file modes, and so is Git's 0100644. */
const TOO_LONG_FOR_A_MODE = /^[-+]?(?!0100[0-7]{3}$)0\d{5,}$/;
/** Shorter digits could stand in an output by chance. */
const SHORTEST_UNMISTAKABLE = 5;

const unsigned = (text: string): string => text.replace(/^[-+]/, "");

export const leadingZero: CheckMaker = ({ contexts }) => ({
  finish() {
    for (const context of contexts) {
      const writtenNumbers = context.written(/\d+/g);
      for (const location of context.used) {
        const { form } = location.setting;
        if (!(form instanceof Spelled) || !TOO_LONG_FOR_A_MODE.test(form.spelling)) continue;
        const digits = unsigned(numberText(form.number));
        const isKept = digits.length < SHORTEST_UNMISTAKABLE && writtenNumbers().has(unsigned(form.spelling));
        if (isKept || !writtenNumbers().has(digits)) continue;
        const isSet = location.setting.layer.effect === "patch";
        const quoted = userText(`"${form.spelling}"`);
        context.warnAt(location, {
          code: "leading-zero",
          message: `${userText(form.spelling)} is a number, and is written as ${userText(numberText(form.number))}`,
          help: [isSet ? "make the value below text, and --set will keep the digits" : `did you mean ${quoted}?`],
        });
      }
    }
  },
});
