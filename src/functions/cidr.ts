// Subnets and hosts by number, as OpenTofu's `cidrsubnet` and `cidrhost` count them.
import { charge } from "../diagnostics/budget.js";
import { userText } from "../diagnostics/user-text.js";
import type { Call } from "./call.js";
import { defineFunctions } from "./define.js";

export const cidrFunctions = defineFunctions({
  "(porter/cidr-subnet prefix bits n)": subnet,
  "(porter/cidr-host prefix n)": host,
});

const ipaddr = (): typeof import("ipaddr.js") => require("ipaddr.js");

interface Network {
  /** Its first address. */
  readonly start: bigint;
  /** The bits of an address: 32 or 128. */
  readonly width: bigint;
  /** The bits after the prefix. */
  readonly hostBits: bigint;
}

const A_PREFIX = 'a network prefix first, such as "10.0.0.0/16" or "fd00::/48"';
const STEPS_PER_ADDRESS = 50;

function subnet(call: Call): string {
  const { start, width, hostBits } = networkOf(call);
  const bits = integerBetween(call, 1, "a count of bits to add", 0n, hostBits);
  const number = integerBetween(call, 2, "a subnet's number", 0n, (1n << bits) - 1n);
  const bitsLeft = hostBits - bits;
  return `${addressText(start + (number << bitsLeft), width)}/${width - bitsLeft}`;
}

function host(call: Call): string {
  const { start, width, hostBits } = networkOf(call);
  const size = 1n << hostBits;
  const number = integerBetween(call, 1, "a host's number", -size, size - 1n);
  return addressText(start + (number < 0n ? size + number : number), width);
}

function integerBetween(call: Call, index: number, what: string, least: bigint, most: bigint): bigint {
  const expected = `${what}, an integer from ${userText(String(least))} to ${userText(String(most))}`;
  const integer = call.integer(index, expected);
  if (integer < least || integer > most) throw call.refuse(call.value(index), expected);
  return integer;
}

function networkOf(call: Call): Network {
  charge(STEPS_PER_ADDRESS);
  const [, address = "", length = "0"] = /^([\da-f:.]{2,64})\/(\d{1,8})$/i.exec(call.text(0, A_PREFIX)) ?? [];
  const bytes = bytesOf(address);
  const width = BigInt(bytes.length * 8);
  const hostBits = width - BigInt(length);
  if (width === 0n || hostBits < 0n) throw call.refuse(call.value(0), A_PREFIX);
  const number = BigInt(`0x${Buffer.from(bytes).toString("hex")}`);
  return { start: (number >> hostBits) << hostBits, width, hostBits };
}

/** None if it is no address. */
function bytesOf(address: string): number[] {
  const { IPv4, IPv6 } = ipaddr();
  const lastPart = address.lastIndexOf(":") + 1;
  if (!address.includes(".")) return IPv6.isValid(address) ? IPv6.parse(address).toByteArray() : [];
  // The dotted part is read alone: ipaddr.js takes 010 for octal, and ::1.2.3.4 for ::ffff:1.2.3.4.
  const dotted = address.slice(lastPart).replace(/\b0+(?=\d)/g, "");
  if (!IPv4.isValidFourPartDecimal(dotted)) return [];
  const last = IPv4.parse(dotted).toByteArray();
  if (lastPart === 0) return last;
  const groups = `${address.slice(0, lastPart)}0:0`;
  return IPv6.isValid(groups) ? [...IPv6.parse(groups).toByteArray().slice(0, -4), ...last] : [];
}

function addressText(number: bigint, width: bigint): string {
  const bytes = Buffer.from(number.toString(16).padStart(Number(width) / 4, "0"), "hex");
  return ipaddr()
    .fromByteArray([...bytes])
    .toString();
}
