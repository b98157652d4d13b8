import type { NativeEngine, Operation, Reply } from './protocol.ts';

export interface Message {
  operation: Operation;
  request: string;
}

/** With an `analyse` come the requests that are expected to follow if the program is accepted. */
export type Call = Message & { expected?: Message[] };

/** The WebAssembly bytes come first. Once it is `ready`, the worker replies to each call in turn. */
export type ToWorker = { wasm: ArrayBuffer } | Call;

/** `further` is there if a program was accepted, with the replies to the first of the expected requests. */
export interface Replies {
  reply: string;
  further?: string[];
}

/** After a `trap` the engine's memory cannot be trusted, and the worker must be replaced. */
export type FromWorker = { ready: true } | Replies | { trap: string };

/** Expected requests are handled only while `hasTime` holds, so that they never keep a result waiting for long. */
export function handle(engine: Pick<NativeEngine, 'call'>, call: Call, hasTime: () => boolean): Replies {
  const reply = engine.call(call.operation, call.request);
  if (!call.expected || !reply.startsWith('{"answer":{"ok":true')) return { reply };
  const further: string[] = [];
  for (const { operation, request } of call.expected) {
    if (!hasTime()) break;
    further.push(engine.call(operation, request));
  }
  return { reply, further };
}

/** Half a surrogate pair has no UTF-8. Its stand-in is one unit long too, so offsets stay right. */
export const writeRequest = (request: object): string =>
  JSON.stringify(request, (_, value) =>
    typeof value === 'string' ? value.replace(/\p{Surrogate}/gu, '\ufffd') : value,
  );

export function readReply<O extends Operation>(reply: string): Reply<O> {
  const { answer, failure } = JSON.parse(reply);
  if (failure !== undefined) throw new Error(failure);
  return answer;
}
