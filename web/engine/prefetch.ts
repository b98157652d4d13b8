/**
 * After each key the views ask what they asked after the last. So those requests go along with `analyse`, and the
 * page can draw the whole result at once, without waiting for the worker again.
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
  'transcript',
];
/** The moves that start a run and record its future, in their order. */
const opening: Operation[] = ['replay', 'advance', 'seek'];
const mostRequests = 40;

export const isLook = ({ operation }: Message) => looks.includes(operation);

const isSame = (a: Message, b: Message) => a.operation === b.operation && a.request === b.request;

/** `repeat` sends a request whose reply nobody waits for. */
export function createPrefetch(repeat: (message: Message) => void) {
  /** What has been asked about the last good program, while the page was drawing it. */
  let asked: Message[] = [];
  let recording = false;
  /** The replies that came with the analysis, from the last move that the page has made. */
  let ahead: (Message & { reply: string })[] = [];
  let movesMade: Message[] = [];

  /** The engine may have made moves that the page now will not. Its run is then taken back to where the page's is. */
  function drop(): void {
    const unmade = ahead.find((message) => !isLook(message));
    ahead = [];
    if (unmade) for (const move of movesMade.length > 0 ? movesMade : [unmade]) repeat(move);
  }

  function record(message: Message): void {
    const moves = asked.filter((earlier) => !isLook(earlier)).length;
    const opens =
      message.operation === opening[moves] && (moves > 0 || message.request.includes('"path":[]'));
    recording &&= asked.length < mostRequests && (isLook(message) || opens);
    if (recording) asked.push(message);
  }

  return {
    /** The requests to send with the next analysis. */
    expected: () => asked,

    /** A program has been accepted, and these are the replies to the first of the requests that went with it. */
    begin(requests: Message[], replies: string[]): void {
      ahead = requests
        .slice(0, replies.length)
        .map((message, i) => ({ ...message, reply: replies[i] ?? '' }));
      [asked, movesMade, recording] = [[], [], true];
    },

    /** The page has no more to ask. */
    end(): void {
      recording = false;
      drop();
    },

    /** The engine has been replaced. */
    forget(): void {
      [asked, ahead, recording] = [[], [], false];
    },

    /** The reply, if it is known. If not, the engine is ready to be asked. */
    replyTo(message: Message): string | undefined {
      record(message);
      const nextMove = ahead.findIndex((known) => !isLook(known));
      const at = ahead.findIndex((known, i) => (nextMove < 0 || i <= nextMove) && isSame(known, message));
      const reply = ahead[at]?.reply;
      if (reply === undefined) {
        if (nextMove >= 0 || !isLook(message)) drop();
      } else if (at === nextMove) {
        ahead = ahead.slice(at + 1);
        movesMade.push(message);
      }
      return reply;
    },
  };
}
