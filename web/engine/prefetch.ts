/**
 * After each key the views ask what they asked after the last. So those requests go along with `analyse`, and the
 * page can draw the whole result at once, without waiting for the worker again.
 *
 * The only move among them is the `replay` that starts a run. The page begins every run with one, so it does no harm
 * if the engine has made it and the page then does not.
 */
import type { Message } from './messages.ts';
import type { Operation } from './protocol.ts';

/** They change nothing in the engine. */
const looks: Operation[] = [
  'badges',
  'blockNamed',
  'card',
  'compare',
  'derive',
  'graph',
  'lines',
  'locate',
  'ruleCard',
  'timeline',
  'chart',
  'transcript',
];
const mostRequests = 40;

export const isLook = ({ operation }: Message) => looks.includes(operation);

const isSame = (a: Message, b: Message) => a.operation === b.operation && a.request === b.request;

const startsRun = ({ operation, request }: Message) =>
  operation === 'replay' && request.includes('"path":[]');

export function createPrefetch() {
  /** What has been asked about the last good program, while the page was drawing it. */
  let asked: Message[] = [];
  let recording = false;
  /** The replies that came with the analysis. Those after the `replay` hold once the page has asked for it. */
  let known: (Message & { reply?: string })[] = [];

  return {
    /** The requests to send with the next analysis. */
    expected: () => asked,

    /** A program has been accepted, and these are the replies to the first of the requests that went with it. */
    begin(requests: Message[], replies: string[]): void {
      known = requests.map((message, i) => ({ ...message, reply: replies[i] }));
      [asked, recording] = [[], true];
    },

    /** The page has no more to ask. */
    end(): void {
      [known, recording] = [[], false];
    },

    /** The engine has been replaced, perhaps because of one of the requests. */
    forget(): void {
      [asked, known, recording] = [[], [], false];
    },

    /** The reply, if it is known. */
    replyTo(message: Message): string | undefined {
      const look = isLook(message);
      recording &&= asked.length < mostRequests && (look || (startsRun(message) && asked.every(isLook)));
      if (recording) asked.push(message);
      const move = known.findIndex((other) => !isLook(other));
      const reply = known.find((other, i) => (move < 0 || i <= move) && isSame(other, message))?.reply;
      if (!look) known = reply === undefined ? [] : known.slice(move + 1);
      return reply;
    },
  };
}
