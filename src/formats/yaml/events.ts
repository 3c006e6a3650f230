// What the parser's events alone tell about a document.
import { type DocumentEvent, EVENT_ID, type Event, type PopEvent, SCALAR_STYLE } from "js-yaml";

type NodeEvent = Exclude<Event, DocumentEvent | PopEvent>;

interface OpenCollection {
  readonly isMap: boolean;
  children: number;
  keys: Set<string> | undefined;
}

/** A key that is surely the string that it looks like. */
const WORD = /^(?!(?:true|false|null)$)[a-z_][\w./-]*$/i;

/** `keyOf` is the map in which the node is a key, if it is one. */
function someNode(
  events: readonly Event[],
  test: (node: NodeEvent, keyOf: OpenCollection | undefined) => boolean,
): boolean {
  const open: OpenCollection[] = [];
  return events.some((event) => {
    if (event.type === EVENT_ID.POP) {
      open.pop();
      return false;
    }
    const parent = open.at(-1);
    const isKey = parent?.isMap === true && parent.children++ % 2 === 0;
    if (event.type !== EVENT_ID.SCALAR && event.type !== EVENT_ID.ALIAS) {
      open.push({ isMap: event.type === EVENT_ID.MAPPING, children: 0, keys: undefined });
    }
    return event.type !== EVENT_ID.DOCUMENT && test(event, isKey ? parent : undefined);
  });
}

/** Whether building its values could fail. It cannot if there is no alias or tag, and the keys are distinct words. */
export function needsBuilding(events: readonly Event[], document: string): boolean {
  return someNode(events, (node, keyOf) => {
    if (node.type === EVENT_ID.ALIAS || node.tagStart >= 0) return true;
    if (keyOf === undefined) return false;
    if (node.type !== EVENT_ID.SCALAR || node.style !== SCALAR_STYLE.PLAIN) return true;
    const key = document.slice(node.valueStart, node.valueEnd);
    keyOf.keys ??= new Set();
    if (!WORD.test(key) || keyOf.keys.has(key)) return true;
    keyOf.keys.add(key);
    return false;
  });
}

/** Whether a value that ends its line may be compared as a key, or be checked against a standard tag such as `!!int`. */
export function dependsOnValues(events: readonly Event[], document: string): boolean {
  const renamesTags = document.includes("%TAG");
  return someNode(events, (node, keyOf) => {
    if (node.type !== EVENT_ID.SCALAR) return node.type === EVENT_ID.ALIAS && keyOf !== undefined;
    if (node.tagStart >= 0 && (renamesTags || /^![!<]/.test(document.slice(node.tagStart)))) return true;
    if (keyOf === undefined) return false;
    const afterQuote = node.style === SCALAR_STYLE.PLAIN ? node.valueEnd : node.valueEnd + 1;
    return /[\r\n]/.test(document.slice(Math.max(node.valueStart, 0), afterQuote + 1));
  });
}
