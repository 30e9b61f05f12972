const PREFIX = 'urn:ietf:params:netconf:capability:';

/** The parameters of one of NETCONF's own capabilities, such as `candidate:1.0`, if the device has it. */
export function findCapability(capabilities: readonly string[], name: string): URLSearchParams | undefined {
  const found = capabilities.find((capability) => capability.split('?')[0] === PREFIX + name);
  return found === undefined ? undefined : new URLSearchParams(found.slice(PREFIX.length + name.length));
}

export function hasCapability(capabilities: readonly string[], name: string): boolean {
  return findCapability(capabilities, name) !== undefined;
}
