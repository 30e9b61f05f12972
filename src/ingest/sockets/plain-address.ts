/** A socket on `::` gives an IPv4 peer as an IPv6 address (RFC 4291 §2.5.5.2). */
export function plainAddress(address: string): string {
  return address.replace(/^::ffff:(?=\d+\.)/, '');
}
