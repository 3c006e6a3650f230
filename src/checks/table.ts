import type { CheckMaker } from "./check.js";
import { bareWord } from "./warnings/bare-word.js";
import { brokenValue } from "./warnings/broken-value.js";
import { changedShape } from "./warnings/changed-shape.js";
import { doubtfulLookup } from "./warnings/doubtful-lookup.js";
import { emptyInput } from "./warnings/empty-input.js";
import { foreignPatch } from "./warnings/foreign-patch.js";
import { foreignSyntax } from "./warnings/foreign-syntax.js";
import { guessedFormat } from "./warnings/guessed-format.js";
import { keywordColon } from "./warnings/keyword-colon.js";
import { leadingZero } from "./warnings/leading-zero.js";
import { mistypedKey } from "./warnings/mistyped-key.js";
import { mistypedMark } from "./warnings/mistyped-mark.js";
import { mistypedOverride } from "./warnings/mistyped-override.js";
import { neverEqual } from "./warnings/never-equal.js";
import { shadowedEnv } from "./warnings/shadowed-env.js";
import { textAsBoolean } from "./warnings/text-as-boolean.js";
import { unescapedValue } from "./warnings/unescaped-value.js";
import { unknownSection } from "./warnings/unknown-section.js";
import { unreadLayer } from "./warnings/unread-layer.js";
import { unusedKey } from "./warnings/unused-key.js";
import { yamlDash } from "./warnings/yaml-dash.js";

/** Every warning. They finish in this order, and a few leave alone what an earlier one has reported. */
export const CHECKS: readonly CheckMaker[] = [
  emptyInput,
  unreadLayer,
  shadowedEnv,
  bareWord,
  yamlDash,
  textAsBoolean,
  changedShape,
  leadingZero,
  foreignSyntax,
  foreignPatch,
  keywordColon,
  neverEqual,
  unescapedValue,
  guessedFormat,
  mistypedMark,
  mistypedOverride,
  mistypedKey,
  unusedKey,
  brokenValue,
  unknownSection,
  doubtfulLookup,
];
