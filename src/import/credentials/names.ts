// Credentials that their names give away.
import { basename, dirname } from "node:path";
import type { Spot } from "../scan/findings.js";
import type { Place } from "../scan/place.js";
import { wordsOf } from "../words.js";

/** Most names have none of these, and need not be cut into words. */
const CREDENTIAL_HINT = /pass|pwd?|secret|token|key|cred|salt|auth|pepper/i;

const CREDENTIAL_WORD =
  /(?:password|passwd|passphrase|secret|token|(?:api|access|secret|private|master|license|auth)key)\d*$|^(?:(?:db|require|smtp|key|store)?pass|pwd|pw|salt|pepper|credentials?|creds|masterauth)\d*$/;
const KIND_OF_KEY =
  /^(?:api|access|secret|private|signing|sign|encryption|encrypt|crypto|license|licence|master|app|auth|client|ssh|hmac|jwt|session|shared|account|admin|deploy|write|service|tls|ssl|subscription)$/;
/** A name that ends in one of these is about a credential, and is none: `secretName`, `TOKEN_TTL`. */
const ABOUT_ONE =
  /^(?:names?|refs?|files?|filename|paths?|dir|directory|folder|location|url|uri|endpoint|host|port|id|ids|arn|ttl|length|len|size|min|max|count|limit|expiry|expires?|expiration|lifetime|validity|timeout|interval|age|duration|seconds|secs|ms|minutes|hours|days|enabled?|disabled?|required|policy|header|type|kind|mode|method|format|algorithm|alg|encoder|encoding|encryption|provider|manager|store|backend|engine|class|source|env|var|field|param|prefix|suffix|pattern|regex|issuer|audience|scopes?|user|username|email|namespace|version|region|mount|volume|reset|rotation|authentication|strategy|command|cmd|label|selector|external|driver|target|environment|optional|create|annotations|labels|me|cache|form|validators?|hashers?|service|check|rounds|cost|strength|attempts|retries|bytes|bits)$/;
/** `existingSecret` names a Kubernetes Secret, and `proxy_pass` an address. */
const REFERRING =
  /\b(?:existing|public|checksum) |\b(?:pull|tls) secret$|^(?:proxy|fastcgi|uwsgi|scgi|grpc|memcached) pass\b/;
const HOLDS_CREDENTIALS = /^(?:secrets|passwords|tokens|credentials|api[-_]?keys)$/i;
/** In these, `key` and `secret` say where to find a credential. */
const REFERENCE = /(?:Ref|[sS]ecretKeys|^existingSecret)$/;

const VARIABLE =
  /^(?:\$\{[^}:]*(?::?\?[^}]*|:-?)?\}|\$[A-Z_][A-Z\d_]*|\$[a-z]+_[a-z_]+|\$\(.*\)|\$?\{\{.*\}\}|<%.*%>|%(?:\(\w+\))?s|%[A-Z_]+%|@\w+\.[\w.]+@)$/;
/** `os.environ["NAME"]`, `env("NAME")` and their kind. */
const READS_VARIABLE = /^(?:[\w.]+\.)?(?:env|environ|getenv)(?:[([]|\.\w)/i;
const LONGEST_REFERENCE = 300;
const SWITCH = /^(?:true|false|yes|no|on|off|null|none|nil|~)$/i;
const FILE_PATH =
  /^(?:file:|classpath:|\.{1,2}\/|~\/|\/(?:run|etc|var|opt|home|usr|srv|mnt|tmp|app|vault|secrets?|certs?)\/)|^\/[a-z_.-]+\/[a-z\d_/.-]+$|^[\w/.-]+\.(?:pem|key|crt|txt|json|p12|jks)$/;

export function isCredentialName(name: string): boolean {
  if (!CREDENTIAL_HINT.test(name) || /[(<=]/.test(name)) return false;
  const words = wordsOf(name);
  const last = words.at(-1) ?? "";
  const index = words.findLastIndex(
    (word, at) => CREDENTIAL_WORD.test(word) || (word === "key" && KIND_OF_KEY.test(words[at - 1] ?? "")),
  );
  if (index < 0) return last === "authorization" || (last === "auth" && /^(?:basic|redis)?$/.test(words.at(-2) ?? ""));
  if (REFERRING.test(words.join(" "))) return false;
  const namesEntry = last === "key" && words.at(-2) === "password";
  return !namesEntry && (index === words.length - 1 || !ABOUT_ONE.test(last));
}

export function isCredentialPlace(place: Place): boolean {
  const { parent, top } = place;
  if (isInKubernetesSecret(place)) return true;
  if (REFERENCE.test(parent?.name ?? "")) return false;
  if (
    place.kind === "item" &&
    place.label === undefined &&
    /^(?:passwords|tokens|api[-_]?keys)$/i.test(place.valueName)
  ) {
    return true;
  }
  // In a Kubernetes object, a field of just this name says which Secret to use.
  if (top.objectKind !== undefined && /^secret(?:Key)?$/.test(place.name) && parent?.name !== "data") return false;
  if (isCredentialName(place.valueName)) return true;
  const isHeld = place.kind === "entry" && HOLDS_CREDENTIALS.test(parent?.name ?? "");
  return isHeld && !ABOUT_ONE.test(wordsOf(place.name).at(-1) ?? "");
}

function isInKubernetesSecret({ name, parent, top }: Place): boolean {
  if (top.objectKind !== "Secret") return false;
  const isData = (parent?.name === "data" || parent?.name === "stringData") && parent.parent === top;
  return isData || name.endsWith("/last-applied-configuration");
}

/** Whether the text is no credential, whatever it is called: nothing, a switch, a variable or a file's path. */
export function isHarmless(text: string): boolean {
  const value = text.replace(/^(?:Bearer|Basic) /, "").trim();
  if (value.length > LONGEST_REFERENCE) return false;
  // Compose doubles the $ of a variable that is meant for the shell.
  const single = value.replace(/^\$\$/, "$");
  return value === "" || [SWITCH, VARIABLE, READS_VARIABLE, FILE_PATH].some((pattern) => pattern.test(single));
}

export function isNamedCredential({ place, text, reading }: Spot): boolean {
  if (reading === "code" || text === "") return false;
  if (isInKubernetesSecret(place)) return true;
  return (isCredentialPlace(place) || isRandomKey(place.valueName, text)) && !isHarmless(text);
}

/** `STRIPE_KEY` may be a credential and `SORT_KEY` is none, so the value decides. */
function isRandomKey(name: string, text: string): boolean {
  if (!/keys?$/i.test(name) || /pub|site/i.test(name)) return false;
  return /^[\w+/=:-]{16,}$/.test(text) && /[a-z]\d+[a-z]|\d[a-z]+\d/i.test(text) && /[a-z\d]{12}/i.test(text);
}

/** Whether a file that has no settings in it is one credential, as `secrets/db_password` and `.htpasswd` are. */
export function isCredentialFile(path: string): boolean {
  const name = basename(path);
  if (/\.key$|^\.?(?:htpasswd|pgpass|netrc)$|\.htpasswd$|^id_(?:rsa|dsa|ecdsa|ed25519)$/.test(name)) return true;
  const stem = name.replace(/\.txt$/, "");
  return /^\.?[\w-]+$/.test(stem) && (isCredentialName(stem) || /^\.?secrets$/.test(basename(dirname(path))));
}

/** In a program, what has no quotes round it is code. */
export function isProgram(path: string): boolean {
  return /\.(?:[cm]?[jt]sx?|py|rb|php|lua|go|java|groovy|gradle|kts?|cs|rs|exs?|clj|cue|jsonnet)$/.test(path);
}

/** Whether all the settings in the file are credentials, as in `secrets.env`. */
export function isFileOfCredentials(path: string): boolean {
  return /(?:^|[._-])(?:secrets?|credentials)(?:\.[a-z]+){0,2}$/i.test(basename(path));
}
