/** The package and the parent of each exception class. */
export const EXCEPTION_CLASSES = {
  Throwable: ["java.lang", null],
  Error: ["java.lang", "Throwable"],
  AssertionError: ["java.lang", "Error"],
  AbstractMethodError: ["java.lang", "Error"],
  StackOverflowError: ["java.lang", "Error"],
  OutOfMemoryError: ["java.lang", "Error"],
  Exception: ["java.lang", "Throwable"],
  InterruptedException: ["java.lang", "Exception"],
  IOException: ["java.io", "Exception"],
  FileNotFoundException: ["java.io", "IOException"],
  UnsupportedEncodingException: ["java.io", "IOException"],
  URISyntaxException: ["java.net", "Exception"],
  MalformedURLException: ["java.net", "IOException"],
  NoSuchAlgorithmException: ["java.security", "Exception"],
  RuntimeException: ["java.lang", "Exception"],
  ExceptionInfo: ["clojure.lang", "RuntimeException"],
  ArithmeticException: ["java.lang", "RuntimeException"],
  ClassCastException: ["java.lang", "RuntimeException"],
  IllegalArgumentException: ["java.lang", "RuntimeException"],
  ArityException: ["clojure.lang", "IllegalArgumentException"],
  NumberFormatException: ["java.lang", "IllegalArgumentException"],
  PatternSyntaxException: ["java.util.regex", "IllegalArgumentException"],
  IllegalFormatException: ["java.util", "IllegalArgumentException"],
  IllegalFormatConversionException: ["java.util", "IllegalFormatException"],
  MissingFormatArgumentException: ["java.util", "IllegalFormatException"],
  UnknownFormatConversionException: ["java.util", "IllegalFormatException"],
  IllegalStateException: ["java.lang", "RuntimeException"],
  IndexOutOfBoundsException: ["java.lang", "RuntimeException"],
  ArrayIndexOutOfBoundsException: ["java.lang", "IndexOutOfBoundsException"],
  StringIndexOutOfBoundsException: ["java.lang", "IndexOutOfBoundsException"],
  NoSuchElementException: ["java.util", "RuntimeException"],
  NullPointerException: ["java.lang", "RuntimeException"],
  SecurityException: ["java.lang", "RuntimeException"],
  UnsupportedOperationException: ["java.lang", "RuntimeException"],
} as const;

export type ExceptionName = keyof typeof EXCEPTION_CLASSES;

export function isKindOf(name: ExceptionName | null, ancestor: ExceptionName): boolean {
  return name !== null && (name === ancestor || isKindOf(EXCEPTION_CLASSES[name][1], ancestor));
}
