// Unit files and their drop-ins, as systemd.syntax(7), systemd.unit(5) and systemd.service(5) describe them.
import { userText } from "../../diagnostics/user-text.js";
import { isEscaped } from "../characters.js";
import { fillComment } from "../comments.js";
import { type Draft, type Escape, HOLE, unsafePlace } from "../draft.js";
import type { Format } from "../format.js";
import { itemsAt, needsTemplate, textOnly } from "../untyped.js";
import { checkNoOpenEscape, checkNoOpenSpecifier, holdable, withoutSpecifiers } from "./escaping.js";
import { type Entry, type Stretch, scanUnit, settingIn } from "./lines.js";
import { fillCommands, fillEnvironment } from "./words.js";

const UNIT = /\.(?:service|socket|timer|mount|automount|swap|target|path|slice|scope|device)$/;
const DROP_IN = /[./](?:service|socket|timer|mount|automount|swap|target|path|slice|scope|device)\.d\/[^/]*\.conf$/;

export const COMMAND_SETTING = /^Exec(?:Condition|(?:Start|Stop|Reload)(?:Pre|Post)?)$/;
/** These take a percentage and expand no specifiers, so to them `50%%` is a mistake. */
const PERCENTAGE_SETTING = /^(?:CPUQuota|TasksMax|\w*Memory(?:Min|Low|High|Max|Limit|Z?SwapMax|PressureLimit))$/;
/** These are not split into words, but a backslash in them starts an escape. */
const ESCAPING_SETTING = /^(?:StandardInputText|SetCredential)$/;

export const systemd: Format = {
  suggestedBy: new RegExp(`${UNIT.source}|${DROP_IN.source}`),
  fill,
  encode: needsTemplate("a systemd unit"),
};

function fill(draft: Draft): void {
  const { entries, comments } = scanUnit(draft.text);
  for (const { start, end } of comments) fillComment(draft, start, end, draft.text.charAt(start));
  for (const entry of entries) if (draft.hasHole(entry.start, entry.end)) fillEntry(draft, entry);
}

function fillEntry(draft: Draft, entry: Entry): void {
  const { text } = draft;
  const { start } = entry;
  if (text[start] === "[") {
    draft.fill(start, entry.lines[0]?.end ?? start, textOnly(draft, partOfName));
    return;
  }
  const setting = settingIn(text, entry);
  if (setting === undefined) {
    const help = "write Name={{…}}; {{{…}}} puts in lines as they are";
    const refusal = unsafePlace("this tag stands on a line that is not Name=value", help);
    for (const line of entry.lines) draft.refuse(line.start, line.end, refusal);
    return;
  }
  const { nameEnd, value } = setting;
  const name = draft.joined(start, nameEnd, textOnly(draft, partOfName));
  if (setting.name.includes(HOLE)) draft.replace(start, nameEnd, name);
  if (name === "Environment") fillEnvironment(draft, value);
  else if (COMMAND_SETTING.test(name)) fillCommands(draft, value);
  else fillText(draft, name, value);
}

function partOfName(text: string): string {
  if (/^[\w.-]+$/.test(text)) return text;
  throw unsafePlace(
    `${userText(JSON.stringify(text))} cannot be in the name of a section or a setting`,
    "a name has only ASCII letters, digits, _, . and -",
  );
}

/** A value that systemd takes as it stands, but for its specifiers. */
function fillText(draft: Draft, name: string, lines: readonly Stretch[]): void {
  const { text } = draft;
  const escapeText: Escape = (value, hole) => {
    if (/[\r\n]/.test(value)) {
      throw unsafePlace(
        "systemd has no way to write a line break in this setting",
        "join the lines, or repeat the setting in a loop",
      );
    }
    if (PERCENTAGE_SETTING.test(name)) return holdable(value);
    checkNoOpenSpecifier(text, hole);
    if (!ESCAPING_SETTING.test(name)) return withoutSpecifiers(value);
    checkNoOpenEscape(text, hole);
    return withoutSpecifiers(value).replaceAll("\\", "\\\\");
  };
  const inText = textOnly(draft, escapeText);
  const inLine: Escape = (value, hole) => {
    const items = itemsAt(draft, hole);
    return items === undefined ? inText(value, hole) : escapeText(items.map(listItem).join(" "), hole);
  };
  lines.forEach(({ start, end }, index) => {
    if (!draft.hasHole(start, end)) return;
    const place = { own: text.slice(start, end), isFirst: index === 0, isLast: index === lines.length - 1 };
    draft.rewrite(start, end, () => checkedLine(draft.joined(start, end, inLine), place), /^[\s#;]|[\s\\]$/);
  });
}

/** Lists differ in whether they know quotes, so an item must need none. */
function listItem(item: string): string {
  if (/^[^\s"'\\]+$/.test(item)) return item;
  throw unsafePlace(
    "an item of this list is empty, or holds white space, a quote or a backslash",
    "if this setting takes quotes, write them in the template, round a tag in a loop",
  );
}

function checkedLine(
  line: string,
  { own, isFirst, isLast }: { own: string; isFirst: boolean; isLast: boolean },
): string {
  const withoutValues = own.replaceAll(HOLE, "");
  const losesSpace = (edge: RegExp): boolean => edge.test(line) && !edge.test(withoutValues);
  if ((isFirst && losesSpace(/^[ \t]/)) || (isLast && losesSpace(/[ \t]$/))) {
    throw unsafePlace("systemd drops the white space at either end of this setting", "trim the value");
  }
  if (isEscaped(line, line.length)) {
    throw unsafePlace("a backslash at the end of this value would change where the line ends", "remove it");
  }
  if (!isFirst && /^[ \t]*[#;]/.test(line)) {
    throw unsafePlace("with this value, the line would be a comment", "move the tag to the line before");
  }
  return line;
}
