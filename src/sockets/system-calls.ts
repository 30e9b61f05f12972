import { createRequire } from 'node:module';

/** The C library's calls. Each gives a negative number when it fails. */
export interface SystemCalls {
  socket(family: number, type: number, protocol: number): number;
  close(descriptor: number): number;
  setsockopt(descriptor: number, level: number, name: number, value: ArrayBufferView, length: number): number;
  getsockopt(descriptor: number, level: number, name: number, value: ArrayBufferView, length: Uint32Array): number;
}

/** The part of koffi that we use. Its own types would make the build need it. */
interface Koffi {
  load(path: null): { func<Call>(declaration: string): Call };
}

let loaded: { calls: SystemCalls | undefined } | undefined;

/** Undefined where the optional dependency koffi is missing or cannot be loaded. */
export function systemCalls(): SystemCalls | undefined {
  loaded ??= { calls: load() };
  return loaded.calls;
}

function load(): SystemCalls | undefined {
  try {
    const koffi: Koffi = createRequire(import.meta.url)('koffi');
    // The process's own symbols, whatever its C library is called.
    const library = koffi.load(null);
    return {
      socket: library.func('int socket(int, int, int)'),
      close: library.func('int close(int)'),
      setsockopt: library.func('int setsockopt(int, int, int, const void *, uint32_t)'),
      getsockopt: library.func('int getsockopt(int, int, int, void *, void *)'),
    };
  } catch {
    return undefined;
  }
}
