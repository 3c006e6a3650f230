/** A library that comes with Clojure or Babashka. Requiring one that is not built in does nothing: using it fails. */
export function isStandardLibrary(name: string): boolean {
  return /^(?:(?:clojure|cljs|babashka|cheshire|clj-yaml)\.(?!lang\.)|js$)/.test(name);
}
