import { currentLimits } from "../diagnostics/budget.js";
import { limitFailure } from "../diagnostics/limits.js";
import { failure } from "../diagnostics/problem.js";
import { Source, type SourceKind } from "../diagnostics/source.js";
import { userText } from "../diagnostics/user-text.js";
import { decode } from "../host/decode.js";
import { type FileContent, type Host, STDIN } from "../host/host.js";
import { similarFileHelp } from "../host/paths.js";
import { errorCode, reasonFor } from "../host/system-error.js";

type ByteLimit = "context-bytes" | "template-bytes";

export interface ReadRequest {
  readonly kind: SourceKind;
  readonly limit: ByteLimit;
  readonly secret?: boolean;
}

/** What pipes gave, by path. A pipe can be read only once, so a run that starts over needs this. */
export type PipeContents = Map<string, Uint8Array>;

export function fileName(path: string): string {
  return path === STDIN ? "<stdin>" : path;
}

/** The one way by which a run reads its inputs. It reads each once, and remembers which it read. */
export class Files {
  private readonly sources = new Map<string, Source>();
  /** The paths of the regular files read, by their identity on disk. */
  readonly inputs = new Map<string, string>();
  /** Files that would have been read had they existed. */
  readonly absent = new Set<string>();

  constructor(
    private readonly host: Host,
    readonly pipes: PipeContents = new Map(),
  ) {}

  read(path: string, { kind, limit, secret = false }: ReadRequest): Source {
    const key = `${kind} ${secret} ${path}`;
    let source = this.sources.get(key);
    if (source === undefined) {
      source = decode(this.bytes(path, limit), (text) => new Source(fileName(path), text, kind, secret));
      this.sources.set(key, source);
    }
    return source;
  }

  bytes(path: string, limit: ByteLimit): Buffer {
    const piped = this.pipes.get(path);
    if (piped !== undefined) return Buffer.from(piped);
    const maxBytes = currentLimits()[limit];
    const content = this.load(path, maxBytes);
    if (content === undefined) throw limitFailure(limit, maxBytes, `${fileName(path)} is too large`);
    if (content.identity === undefined) this.pipes.set(path, content.bytes);
    else this.inputs.set(content.identity, path);
    return content.bytes;
  }

  private load(path: string, maxBytes: number): FileContent | undefined {
    try {
      return this.host.read(path, maxBytes);
    } catch (caught) {
      const help = errorCode(caught) === "ENOENT" ? similarFileHelp(this.host, path).map(userText) : [];
      const message = `cannot read ${userText(fileName(path))}: ${reasonFor(caught)}`;
      throw failure({ code: "unreadable-file", message, help });
    }
  }
}
