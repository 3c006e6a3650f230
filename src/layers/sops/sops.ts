// A layer that sops encrypted.

import { ciphertextOf, refuseCiphertext } from "../../context/ciphertext.js";
import { type Layer, layerMap } from "../../context/layer.js";
import { keyName } from "../../context/path.js";
import type { Failure } from "../../diagnostics/problem.js";
import { Source } from "../../diagnostics/source.js";
import { EMPTY_MAP } from "../../edn/collections.js";
import { EdnMap, Keyword } from "../../edn/values.js";
import { documentOf } from "../../formats/readers/document.js";
import { denied } from "../../run/grants.js";
import { mayRun } from "../../run/programs.js";
import type { Run } from "../../run/run.js";
import type { LoadedLayer } from "../request.js";
import { decrypt, SOPS } from "./decrypt.js";
import { filledIn } from "./fill.js";
import { type EncryptedFile, METADATA } from "./recognise.js";

/** sops encrypts a file of a format that it does not know as one text, under this key. */
const WRAPPED = Keyword.of("data");
const QUOTED = /^(["']).*\1$/s;

export interface Origin {
  /** Undefined for text that is in no regular file. */
  readonly path: string | undefined;
  /** Whether its name or its prefix says that it holds JSON, or says nothing. */
  readonly mayBeJson: boolean;
  /** Makes the layer of a file that was encrypted as one text. */
  parseWrapped(plain: Source): Layer;
}

export function sopsLayer(run: Run, file: EncryptedFile, origin: Origin): LoadedLayer {
  const { name } = file.source;
  const isWrapper = wrapsOneText(file, origin);
  if (!mayRun(run, SOPS)) {
    if (!run.onlyChecks) throw notAllowed(`${name} is encrypted, and sops may not be run to decrypt it`);
    if (!isWrapper) return withStandIns(run, file);
    if (!run.skipsPrograms) throw notAllowed(`${name} is encrypted as one text, so even its keys need sops`);
    return { map: EMPTY_MAP, name, effect: "merge", literal: true, secret: true, lacks: "layer" };
  }

  const decrypted = decrypt(run, file, origin.path);
  const text = isWrapper ? decrypted.get(WRAPPED) : undefined;
  if (typeof text === "string") return origin.parseWrapped(new Source(`${name} (decrypted)`, text, "data", true));
  const layer = layerOf(file, decrypted);
  refuseCiphertext(layer.map, layer.map.span);
  if (
    file.format === "dotenv" &&
    layer.map.valueList.some((value) => typeof value === "string" && QUOTED.test(value))
  ) {
    run.report.notices.add(`a value in ${name} has quotes round it, which sops keeps as a part of the value`);
  }
  return layer;
}

function notAllowed(message: string): Failure {
  return denied(message, `--allow-run ${SOPS}`);
}

function withStandIns(run: Run, file: EncryptedFile): LoadedLayer {
  run.report.notices.add(
    `${file.source.name} is encrypted, so its keys and types were checked, with a stand-in for each value; ` +
      `--allow-run ${SOPS} checks the values`,
  );
  return { ...layerOf(file, undefined), lacks: "values" };
}

function layerOf(file: EncryptedFile, decrypted: EdnMap | undefined): Layer {
  const map = layerMap(documentOf(file.source, filledIn(file, decrypted)));
  return { map, name: file.source.name, effect: "merge", literal: true, secret: true };
}

/** A JSON file may have `data` for its only key too. Then sops has noted which of its keys to encrypt. */
function wrapsOneText({ format, outline }: EncryptedFile, { mayBeJson }: Origin): boolean {
  if (format !== "json" || outline.size !== 2 || ciphertextOf(outline.get(WRAPPED) ?? null)?.type !== "str") {
    return false;
  }
  const metadata = outline.get(METADATA);
  const choosesKeys =
    metadata instanceof EdnMap && metadata.keys().some((key) => /_(suffix|regex)$/.test(keyName(key)));
  return !(mayBeJson && choosesKeys);
}
