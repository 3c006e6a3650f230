// Checksums and hashes, and the UUIDs that are made from them.
import type * as Crypto from "node:crypto";
import { charge, chargeText } from "../../diagnostics/budget.js";
import { describeValue } from "../../edn/describe.js";
import { Opaque, Tagged, type Value } from "../../edn/values.js";
import { isTagged } from "../data/kinds.js";
import { checkedCast } from "../numbers/casts.js";
import { exception, illegalArgument } from "../runtime/exceptions.js";
import type { JavaClass } from "../runtime/java-class.js";
import { asString } from "../text/arguments.js";
import { parseUuid } from "../text/scalars.js";
import { asBytes, ByteArray } from "./arrays.js";
import { instances, overloaded } from "./objects.js";

const ALGORITHM = /^(?:md5|sha-?1|sha-?(?:224|256|384|512)|sha3-(?:224|256|384|512))$/i;
const NEW_HASH_STEPS = 40;
const CRC_POLYNOMIAL = 0xedb88320;

function newHash(algorithm: string): Crypto.Hash {
  charge(NEW_HASH_STEPS);
  const crypto: typeof Crypto = require("node:crypto");
  return crypto.createHash(algorithm.toLowerCase().replace("sha-", "sha"));
}

class MessageDigest extends Opaque {
  private hash: Crypto.Hash;

  constructor(readonly algorithm: string) {
    super();
    if (!ALGORITHM.test(algorithm)) {
      throw exception("NoSuchAlgorithmException", `no message digest is named ${describeValue(algorithm)}`);
    }
    this.hash = newHash(algorithm);
  }

  describe(): string {
    return "a MessageDigest";
  }

  update(bytes: Buffer): null {
    chargeText(bytes.length);
    this.hash.update(bytes);
    return null;
  }

  reset(): null {
    this.hash = newHash(this.algorithm);
    return null;
  }

  digest(last?: Value): ByteArray {
    if (last !== undefined) this.update(asBytes(last));
    const bytes = this.hash.digest();
    this.reset();
    return new ByteArray(bytes);
  }
}

class Crc32 extends Opaque {
  value = 0;

  describe(): string {
    return "a CRC32";
  }

  update(bytes: Buffer): null {
    charge(bytes.length / 4);
    let crc = ~this.value;
    for (const byte of bytes) {
      crc ^= byte;
      for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? CRC_POLYNOMIAL : 0);
    }
    this.value = ~crc >>> 0;
    return null;
  }
}

function uuidOf(bytes: Buffer): Tagged {
  return new Tagged("uuid", bytes.toString("hex").replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-"));
}

function uuidBytes(uuid: Tagged): Buffer {
  return Buffer.from(asString(uuidFromString(uuid.form).form).replaceAll("-", ""), "hex");
}

function uuidFromString(text: Value): Tagged {
  const uuid = parseUuid(asString(text));
  if (uuid === undefined) throw illegalArgument(`${describeValue(text)} is no UUID`);
  return uuid;
}

function uuidOfHalves(high: Value, low: Value): Tagged {
  const bytes = Buffer.alloc(16);
  bytes.writeBigInt64BE(checkedCast(high), 0);
  bytes.writeBigInt64BE(checkedCast(low), 8);
  return uuidOf(bytes);
}

/** A UUID of version 3: an MD5 hash, with the bits for the version and the variant set. */
function nameUuid(name: Value): Tagged {
  const { bytes } = new MessageDigest("MD5").digest(name);
  bytes.writeUInt8((bytes.readUInt8(6) & 0x0f) | 0x30, 6);
  bytes.writeUInt8((bytes.readUInt8(8) & 0x3f) | 0x80, 8);
  return uuidOf(bytes);
}

export function digestClasses(): readonly JavaClass[] {
  return [
    {
      name: "java.security.MessageDigest",
      statics: { getInstance: (algorithm) => new MessageDigest(asString(algorithm)) },
      ...instances((value) => value instanceof MessageDigest, {
        update: (digest, bytes) => digest.update(asBytes(bytes)),
        digest: overloaded(1, (digest: MessageDigest, last?: Value) => digest.digest(last)),
        reset: (digest) => digest.reset(),
        getAlgorithm: (digest) => digest.algorithm,
        getDigestLength: (digest) => BigInt(newHash(digest.algorithm).digest().length),
      }),
    },
    {
      name: "java.util.zip.CRC32",
      construct: () => new Crc32(),
      ...instances((value) => value instanceof Crc32, {
        update: (crc, bytes) => crc.update(asBytes(bytes)),
        getValue: (crc) => BigInt(crc.value),
      }),
    },
    {
      name: "java.util.UUID",
      construct: uuidOfHalves,
      statics: { fromString: uuidFromString, nameUUIDFromBytes: nameUuid },
      ...instances((value) => isTagged(value, "uuid"), {
        version: (uuid) => BigInt(uuidBytes(uuid).readUInt8(6) >> 4),
        getMostSignificantBits: (uuid) => uuidBytes(uuid).readBigInt64BE(0),
        getLeastSignificantBits: (uuid) => uuidBytes(uuid).readBigInt64BE(8),
      }),
    },
  ];
}
