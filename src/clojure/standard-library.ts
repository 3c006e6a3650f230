/** A library that comes with Clojure or Babashka. It can be required with no file: using what porter lacks of it fails. */
export function isStandardLibrary(name: string): boolean {
  return /^(?:(?:clojure|cljs|babashka|cheshire|clj-yaml)\.(?!lang\.)|js$)/.test(name);
}
