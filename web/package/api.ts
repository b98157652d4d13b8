/** The package's API, as trios-api.d.ts declares it. */
import createTrios from '@wasm/trios.js';
import { inlineWasm } from '../engine/inline-wasm.ts';
import type { Command, Format } from '../engine/protocol.ts';
import { forms } from '../engine/protocol.ts';
import { oneOf, source, whole } from './arguments.ts';
import { Connection } from './connection.ts';
import { Run } from './run.ts';
import type { Decomposition, Diagnostic, Form, PrintOptions, Trios, Verdict } from './trios-api.d.ts';

export class ProgramError extends Error {
  override name = 'ProgramError';

  constructor(readonly diagnostics: Diagnostic[]) {
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    super(errors.map(({ line, column, message }) => `${line}:${column}: ${message}`).join('\n'));
  }
}

const formats: Format[] = ['text', 'unicode', 'latex'];
// This compiles only if the declared `Form` is the engine's, no more and no less.
const formOf = ({ form = 'trios' }: { form?: Form }) => oneOf<Form>('form', forms, form);

const toDiagnostics = (found: Diagnostic[] = []) =>
  found.map(({ severity, code, message, line, column }) => ({ severity, code, message, line, column }));

export async function load(): Promise<Trios> {
  const { Engine } = await createTrios({ wasmBinary: inlineWasm() });
  const engine = new Connection(new Engine());
  const json = (command: Command) => JSON.parse(engine.call('command', { ...command, json: true }).stdout);
  const refusal = (command: Command) => new ProgramError(toDiagnostics(json(command).diagnostics));

  function print(command: Command, { format = 'text', types = true }: PrintOptions): string {
    const printing = { format: oneOf('format', formats, format), noTypes: !types };
    const { exit, stdout } = engine.call('command', { ...command, ...printing });
    if (exit !== 0) throw refusal(command);
    return stdout;
  }

  type DecomposeOptions = PrintOptions & { form?: Form; json?: boolean };
  function decompose(program: string, options?: DecomposeOptions & { json?: false }): string;
  function decompose(program: string, options: DecomposeOptions & { json: true }): Decomposition;
  function decompose(program: string, options: DecomposeOptions = {}): string | Decomposition {
    const json = Boolean(options.json);
    const printed = print({ name: 'decompose', text: source(program), form: formOf(options), json }, options);
    if (!json) return printed;
    const { text, degree } = JSON.parse(printed);
    return { text, degree };
  }

  return {
    check(program): Verdict {
      const { ok, degree, minimal, diagnostics } = json({ name: 'check', text: source(program) });
      return { ok, ...(ok && { degree, minimal }), diagnostics: toDiagnostics(diagnostics) };
    },
    types: (program, options = {}) =>
      print({ name: 'types', text: source(program), form: formOf(options) }, options),
    encode: (program, options = {}) => print({ name: 'encode', text: source(program) }, options),
    decompose,
    toGo: (program, { form = 'first-order' } = {}) =>
      print({ name: 'export', to: 'go', text: source(program), form: formOf({ form }) }, {}),
    verify(program, options = {}) {
      const request = {
        text: source(program),
        form: formOf(options),
        states: whole('states', options.states),
        full: Boolean(options.full),
      };
      const { verdict, states, stuckStates, sampling, diagnostics } = json({ name: 'verify', ...request });
      if (!verdict) throw new ProgramError(toDiagnostics(diagnostics));
      return { verdict, states, stuckStates, sampling };
    },
    start(program, options = {}) {
      const request = { text: source(program), form: formOf(options) };
      const own = new Connection(new Engine());
      if (own.call('analyse', { ...request, paths: false }).ok) return new Run(own);
      own.close();
      throw refusal({ name: 'decompose', ...request });
    },
  };
}
