import { useEffect, useState } from 'preact/hooks';
import type { Engine } from '../engine/client.ts';
import { createCommandEngine } from '../engine/commands.ts';
import { EngineFault } from '../engine/fault.ts';
import type { Command } from '../engine/protocol.ts';
import { createTurns } from '../platform/latest.ts';
import { browser } from '../state/page.ts';

/** What a command prints. Until it has replied, all three are empty. */
export interface Exported {
  text: string;
  /** Why there is no text. */
  problem: string;
  /** The hints that came with the text, as the command line prints them. */
  hints: string;
}

const nothing: Exported = { text: '', problem: '', hints: '' };
let engine: Engine | undefined;

async function perform(command: Command): Promise<Exported> {
  engine ??= createCommandEngine(browser);
  try {
    const { exit, stdout, stderr } = await engine.call('command', command);
    return exit === 0 ? { ...nothing, text: stdout, hints: stderr } : { ...nothing, problem: stderr };
  } catch (error) {
    const unavailable = error instanceof EngineFault && error.kind === 'unavailable';
    const problem = unavailable
      ? 'The part of Trios that writes exports did not load. Check the connection, and try again.'
      : 'The engine failed on this export.';
    return { ...nothing, problem };
  }
}

export function useExport(command: Command): Exported {
  const [result, setResult] = useState(nothing);
  const [requests] = useState(createTurns);
  useEffect(() => {
    const isLatest = requests.take();
    perform(command).then((reply) => isLatest() && setResult(reply));
    return requests.end;
  }, [JSON.stringify(command)]);
  return result;
}
