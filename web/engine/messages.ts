import type { Answer, Operation } from './protocol.ts';

/** The WebAssembly bytes come first. Once it is `ready`, the worker answers each call in turn. */
export type ToWorker = { wasm: ArrayBuffer } | { operation: Operation; request: string };

/** After a `trap` the engine's memory cannot be trusted, and the worker must be replaced. */
export type FromWorker = { ready: true } | { reply: string } | { trap: string };

/** Half a surrogate pair has no UTF-8. Its stand-in is one unit long too, so offsets stay right. */
export const writeRequest = (request: object): string =>
  JSON.stringify(request, (_, value) =>
    typeof value === 'string' ? value.replace(/\p{Surrogate}/gu, '\ufffd') : value,
  );

export function readReply<O extends Operation>(reply: string): Answer<O> {
  const { answer, failure } = JSON.parse(reply);
  if (failure !== undefined) throw new Error(failure);
  return answer;
}
