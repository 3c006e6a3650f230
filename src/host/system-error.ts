const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder, not a file",
  ENOTDIR: "a part of its path is a file, not a folder",
  EEXIST: "a part of its path is a file, not a folder",
  EACCES: "permission is denied",
  EPERM: "that is not permitted",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file is larger than the system allows",
  ELOOP: "its symbolic links go round in a circle",
  ENAMETOOLONG: "its name is too long",
  EMFILE: "too many files are open",
  EBADF: "it is not open",
  ESPIPE: "it is a pipe or a device",
  E2BIG: "its arguments are too long",
  ERR_INVALID_ARG_VALUE: "its name is empty or holds a null character",
};

/** The code of an error from the operating system, such as `ENOENT`. */
export function errorCode(caught: unknown): string | undefined {
  return caught instanceof Error && "code" in caught && typeof caught.code === "string" ? caught.code : undefined;
}

/** Why the operating system refused, in plain words. Anything else is thrown on. */
export function reasonFor(caught: unknown): string {
  const code = errorCode(caught);
  if (code === undefined) throw caught;
  return REASONS[code] ?? `the system reports ${code}`;
}

/** An error like the operating system's, for a host that stands in for it. */
export function systemError(code: string): Error {
  return Object.assign(new Error(code), { code });
}

/** For a step that the system may refuse with no harm done. Anything else is thrown on. */
export function tolerate<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch (caught) {
    if (errorCode(caught) === undefined) throw caught;
    return undefined;
  }
}
