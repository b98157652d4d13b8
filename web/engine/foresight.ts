/**
 * After each key the views ask what they asked after the last. So those questions go along with `analyse`, and the
 * page can draw the whole result at once, without waiting for the worker again.
 */
import type { Question } from './messages.ts';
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
const mostQuestions = 40;

export const isLook = ({ operation }: Question) => looks.includes(operation);

const isSame = (a: Question, b: Question) => a.operation === b.operation && a.request === b.request;

/** `repeat` asks the engine a question whose answer nobody waits for. */
export function createForesight(repeat: (question: Question) => void) {
  /** What has been asked about the last good program, while the page was drawing it. */
  let asked: Question[] = [];
  let recording = false;
  /** The answers that came with the analysis, from the last move that the page has made. */
  let ahead: (Question & { reply: string })[] = [];
  let movesMade: Question[] = [];

  /** The engine may have made moves that the page now will not. Its run is then taken back to where the page's is. */
  function drop(): void {
    const unmade = ahead.find((question) => !isLook(question));
    ahead = [];
    if (unmade) for (const move of movesMade.length > 0 ? movesMade : [unmade]) repeat(move);
  }

  function record(question: Question): void {
    const moves = asked.filter((earlier) => !isLook(earlier)).length;
    const opens =
      question.operation === opening[moves] && (moves > 0 || question.request.includes('"path":[]'));
    recording &&= asked.length < mostQuestions && (isLook(question) || opens);
    if (recording) asked.push(question);
  }

  return {
    /** The questions to send with the next analysis. */
    expected: () => asked,

    /** A program has been accepted, and these are the replies to the first of the questions that went with it. */
    begin(questions: Question[], replies: string[]): void {
      ahead = questions
        .slice(0, replies.length)
        .map((question, i) => ({ ...question, reply: replies[i] ?? '' }));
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
    replyTo(question: Question): string | undefined {
      record(question);
      const nextMove = ahead.findIndex((known) => !isLook(known));
      const at = ahead.findIndex((known, i) => (nextMove < 0 || i <= nextMove) && isSame(known, question));
      const reply = ahead[at]?.reply;
      if (reply === undefined) {
        if (nextMove >= 0 || !isLook(question)) drop();
      } else if (at === nextMove) {
        ahead = ahead.slice(at + 1);
        movesMade.push(question);
      }
      return reply;
    },
  };
}
