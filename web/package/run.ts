import type * as Protocol from '../engine/protocol.ts';
import { subscript } from '../platform/subscript.ts';
import { oneOf, whole } from './arguments.ts';
import type { Connection } from './connection.ts';
import type * as Api from './trios-api.d.ts';

const lowered = (sub: string) => (/^\d+$/.test(sub) ? subscript(sub) : `_${sub}`);
const barred = (text: string, bar?: true) => (bar ? text.replace(/^./u, '$&\u0304') : text);

const spell = ({ text, bar, primes = '', sub, sup, supBar }: Protocol.Token) =>
  barred(text, bar) + primes + (sub ? lowered(sub) : '') + (sup ? `^${barred(sup, supBar)}` : '');

const plainText = (tokens: Protocol.Token[]) => tokens.map(spell).join('');

const toStep = ({ rule, mimics, channel, value }: Protocol.Step): Api.Step => ({
  // Only the outside has other rules, and its steps are never among the enabled ones.
  rule: rule as Api.Step['rule'],
  mimics,
  channel: plainText(channel),
  value: plainText(value),
});

export class Run implements Api.Run {
  readonly #engine: Connection;
  #state: Protocol.RunState;

  /** The engine has analysed the program. */
  constructor(engine: Connection) {
    this.#engine = engine;
    this.#state = engine.call('replay', { path: [] });
  }

  get steps() {
    return this.#state.target.steps;
  }

  get sourceSteps() {
    return this.#state.source.steps;
  }

  get status() {
    return this.#state.target.closedStatus;
  }

  get error() {
    return this.status === 'running' ? undefined : this.#state.error?.message;
  }

  get enabled() {
    return this.#state.target.enabled.map(toStep);
  }

  get outputs() {
    return this.#state.outputs.map(({ name, text }) => ({ name, text }));
  }

  get stuck() {
    return this.#state.stuck.map(({ action }) => plainText(action));
  }

  get offers() {
    return this.#state.offers.map(({ name, direction, action, fields, labels }) => ({
      name,
      direction,
      text: plainText(action),
      fields,
      labels,
    }));
  }

  get transcript() {
    const entries = this.#engine.call('transcript', { count: 1000 });
    return entries.map(({ position: _, action: __, onSlice: ___, ...entry }) => entry);
  }

  answer(offer: number, ...values: (Api.Data | bigint)[]): void {
    const fields = this.#state.offers[whole('offer', offer)]?.fields ?? [];
    // As text, the number 4 and the string "4" could not be told apart.
    const wrong = fields.find(
      ({ type }, i) => i < values.length && (type === 'Str') !== (typeof values[i] === 'string'),
    );
    if (wrong) throw new RangeError(`The value for ${wrong.name} must be of type ${wrong.type}.`);
    const reply = this.#engine.call('answer', { offer, values: values.map(String) });
    if ('problem' in reply) throw new RangeError(reply.problem);
    this.#state = reply.state;
  }

  step(choice = 0): Api.Step {
    const step = this.#state.target.enabled[whole('choice', choice)];
    if (!step)
      throw new RangeError(`There is no step ${choice}: ${this.#state.target.enabled.length} are enabled.`);
    this.#state = this.#engine.call('fire', { side: 'target', choice });
    return toStep(step);
  }

  advance(count: number, { seed, listening }: { seed?: number; listening?: boolean } = {}): number {
    const start = this.steps;
    const end = start + whole('count', count);
    // One call of the engine takes at most a million steps.
    for (let before = -1; this.steps > before && this.steps < end; ) {
      before = this.steps;
      this.#state = this.#engine.call('advance', {
        count: end - before,
        unit: 'step',
        seed: whole('seed', seed),
        listening: Boolean(listening),
      });
    }
    return this.steps - start;
  }

  back(count = 1): void {
    this.#state = this.#engine.call('seek', { position: Math.max(0, this.steps - whole('count', count)) });
  }

  term(side: 'decomposition' | 'source' = 'decomposition'): string {
    const view = oneOf('side', ['decomposition', 'source'], side) === 'source' ? 'run-source' : 'run-target';
    const lines: string[] = [];
    for (let total = 1; lines.length < total; ) {
      const page = this.#engine.call('lines', {
        view,
        first: lines.length,
        count: 500,
        width: 100,
        types: false,
      });
      if (page.refusal) throw new RangeError(page.refusal);
      lines.push(...page.lines.map(({ indent, tokens }) => ' '.repeat(indent) + plainText(tokens)));
      total = page.total;
    }
    return lines.join('\n');
  }

  close(): void {
    this.#engine.close();
  }
}
