// java.net.URI, as far as taking one apart goes. It opens nothing.
import { charge } from "../../diagnostics/budget.js";
import { describeValue } from "../../edn/describe.js";
import { Opaque, type Value } from "../../edn/values.js";
import type { Family } from "../runtime/builtin.js";
import type { ExceptionName } from "../runtime/exception-classes.js";
import { exception } from "../runtime/exceptions.js";
import type { JavaClass } from "../runtime/java-class.js";
import { asString } from "../text/arguments.js";
import { percentDecode } from "./encodings.js";
import { instances } from "./objects.js";

type Parts = Readonly<Record<string, string | undefined>>;

const WHOLE = /^(?:(?<scheme>[^:/?#]*):)?(?<specific>[^#]*)(?:#(?<fragment>[^#]*))?$/;
const HIERARCHY = /^(?:\/\/(?<authority>[^/?]+)?)?(?<path>[^?]*)(?:\?(?<query>.*))?$/s;
const SERVER = /^(?:(?<userInfo>[^@[\]]*)@)?(?<host>\[[\da-f:.]+\]|[a-z\d.-]+)(?::(?<port>\d{0,9}))?$/i;
const isForbidden = (text: string): boolean => /[\p{Cc}\p{Z}"<>\\^`{|}]|%(?![\da-fA-F]{2})/u.test(text);

class Uri extends Opaque {
  constructor(
    private readonly text: string,
    readonly parts: Parts,
  ) {
    super();
  }

  describe(): string {
    return "a URI";
  }

  override toText(): string {
    return this.text;
  }
}

function isHost(host: string): boolean {
  const labels = host.replace(/\.$/, "").split(".");
  const isAddress = labels.length === 4 && labels.every((label) => /^\d+$/.test(label) && Number(label) < 256);
  if (isAddress || host.startsWith("[")) return true;
  if (labels.some((label) => label === "" || label.startsWith("-") || label.endsWith("-"))) return false;
  return labels.length === 1 || !/^\d/.test(labels.at(-1) ?? "");
}

/** Undefined if `text` is no URI. As in Java, an authority that names no valid host has no host, port or user. */
function partsOf(text: string): Parts | undefined {
  const whole = isForbidden(text) ? undefined : WHOLE.exec(text)?.groups;
  if (whole === undefined) return undefined;
  const { scheme, specific = "" } = whole;
  if (scheme !== undefined && (!/^[a-z][a-z\d+.-]*$/i.test(scheme) || specific === "")) return undefined;
  if (scheme !== undefined && !specific.startsWith("/")) return whole;
  const hierarchy = HIERARCHY.exec(specific)?.groups ?? {};
  const server = SERVER.exec(hierarchy.authority ?? "")?.groups;
  const hasHost = server !== undefined && isHost(server.host ?? "");
  if (specific === "//" || /[[\]]/.test(`${hierarchy.path}${hasHost ? "" : hierarchy.authority}`)) return undefined;
  return { ...whole, ...hierarchy, ...(hasHost ? server : {}) };
}

function parse(given: Value, className: ExceptionName): Uri {
  const text = asString(given);
  charge(10 + text.length);
  const parts = partsOf(text);
  if (parts === undefined) throw exception(className, `${describeValue(text)} is no URI`);
  return new Uri(text, parts);
}

const raw = (part: string) => (uri: Uri) => uri.parts[part] ?? null;

const decoded = (part: string) => (uri: Uri) => {
  const text = uri.parts[part];
  return text === undefined ? null : percentDecode(text, "UTF-8");
};

export function uriClass(): JavaClass {
  return {
    name: "java.net.URI",
    construct: (text) => parse(text, "URISyntaxException"),
    statics: { create: (text) => parse(text, "IllegalArgumentException") },
    ...instances((value) => value instanceof Uri, {
      getScheme: raw("scheme"),
      getHost: raw("host"),
      getPort: (uri) => BigInt(uri.parts.port || -1),
      getSchemeSpecificPart: decoded("specific"),
      getAuthority: decoded("authority"),
      getUserInfo: decoded("userInfo"),
      getPath: decoded("path"),
      getQuery: decoded("query"),
      getFragment: decoded("fragment"),
      getRawSchemeSpecificPart: raw("specific"),
      getRawAuthority: raw("authority"),
      getRawUserInfo: raw("userInfo"),
      getRawPath: raw("path"),
      getRawQuery: raw("query"),
      getRawFragment: raw("fragment"),
      isAbsolute: (uri) => uri.parts.scheme !== undefined,
      isOpaque: (uri) => uri.parts.path === undefined,
    }),
  };
}

export const URI_PREDICATES: Family = { "uri?": (value) => value instanceof Uri };
