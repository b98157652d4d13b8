import { readReply, writeRequest } from '../engine/messages.ts';
import type { NativeEngine, Operation, Reply, Request } from '../engine/protocol.ts';

/** The engine's memory is out of the garbage collector's sight. */
const forgotten = new FinalizationRegistry<NativeEngine>((engine) => engine.delete());

/** One engine, called directly and not through a worker. */
export class Connection {
  #engine?: NativeEngine;

  constructor(engine: NativeEngine) {
    this.#engine = engine;
    forgotten.register(this, engine, this);
  }

  call<O extends Operation>(operation: O, request: Request<O>): Reply<O> {
    if (!this.#engine) throw new Error('This run has been closed.');
    return readReply<O>(this.#engine.call(operation, writeRequest(request)));
  }

  close(): void {
    forgotten.unregister(this);
    this.#engine?.delete();
    this.#engine = undefined;
  }
}
