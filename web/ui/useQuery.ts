import { useLayoutEffect, useState } from 'preact/hooks';
import type { Operation, Reply, Request } from '../engine/protocol.ts';
import { createSkippingQueue } from '../platform/queue.ts';
import { ask, program, run } from '../state/page.ts';

type Query<T> = () => Promise<T | undefined>;

/**
 * Runs the query whenever the program or the inputs change, one at a time and skipping those overtaken.
 * The last reply stays until the next comes, so nothing flickers.
 */
export function useQuery<T>(query: Query<T>, inputs: unknown[]): T | undefined {
  const [reply, setReply] = useState<T>();
  const [enqueue] = useState(() => createSkippingQueue());
  // A plain effect would wait for the next paint, and cost a frame.
  useLayoutEffect(() => {
    void enqueue(async () => {
      const result = await query();
      if (result !== undefined) setReply(result);
    });
  }, [program.value, ...inputs]);
  return reply;
}

/** A query about the run. Between a new program and its run, what is on show is old, and nothing is asked for it. */
export const useRunQuery = <T>(query: Query<T>, inputs: unknown[]) =>
  useQuery(async () => run.peek() && query(), inputs);

export function useReply<O extends Operation>(
  operation: O,
  request: Request<O>,
  ...inputs: unknown[]
): Reply<O> | undefined {
  return useQuery(() => ask(operation, request), [JSON.stringify(request), ...inputs]);
}
