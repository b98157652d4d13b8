import type { Graph, GraphPiece, Step, Token } from '../../engine/protocol.ts';
import { plainText, propagator, symbol } from '../../ui/notation.ts';

export interface Lane {
  /** Lanes stand in this order. */
  key: number;
  name: Token[];
}

/** The lanes of those who take a step, the sender's first. */
export type Lanes = (step: Step) => Lane[];

const outside: Lane = {
  key: Number.MAX_SAFE_INTEGER,
  name: [{ kind: 'label', text: 'outside' }],
};

function withOutside({ outside: direction }: Step, lanes: Lane[]): Lane[] {
  if (!direction) return lanes;
  return direction === 'in' ? [outside, ...lanes] : [...lanes, outside];
}

/** In the source there is a lane for each party, and bookkeeping has none. */
export const lanesOfSource: Lanes = (step) =>
  step.parties
    ? withOutside(
        step,
        step.parties.map(({ party, name }) => ({ key: party, name })),
      )
    : [];

/** In a decomposition there is one for each sequential thread, named after its first action. */
export function lanesOfPieces(graph: Graph, letter: string): Lanes {
  const lifelines = lifelinesOf(graph);
  const laneOf = ({ piece, index, label }: GraphPiece) => ({
    key: piece,
    name: [propagator(letter, index), symbol(' '), ...label],
  });
  return (step) => withOutside(step, lifelines(step).map(laneOf));
}

/** Each lane once, in order. Those with one name, like two uses of a definition, are numbered. */
export function arranged(used: Lane[]): Lane[] {
  const lanes = [...new Map(used.map((lane) => [lane.key, lane])).values()].sort((a, b) => a.key - b.key);
  const names = lanes.map(({ name }) => plainText(name));
  return lanes.map((lane, i) => {
    const namesakes = names.flatMap((name, j) => (name === names[i] ? [j] : []));
    return namesakes.length > 1
      ? { ...lane, name: [...lane.name, symbol(` ${namesakes.indexOf(i) + 1}`)] }
      : lane;
  });
}

/**
 * Gives each piece the piece that names its lifeline. The left side of a `|` goes on along the line that forked,
 * so that there are no more lines than threads. So do the arms and loops of the first-order form.
 */
function lifelinesOf({ pieces, groups }: Graph): (step: Step) => GraphPiece[] {
  const byId = new Map(pieces.map((piece) => [piece.piece, piece]));
  const continuing = new Set(groups.filter(({ continues }) => continues).map(({ group }) => group));
  const followed = new Set<number>();
  const laneOf = new Map<number, number>();
  const heads = new Map<number, GraphPiece>();
  for (const piece of pieces) {
    const parent = byId.get(piece.parent ?? -1);
    const follows = parent?.group === piece.group && !followed.has(parent.piece);
    if (follows) followed.add(parent.piece);
    const woken = parent && parent.group !== piece.group && continuing.has(piece.group);
    const lane = (follows || woken ? laneOf.get(parent.piece) : undefined) ?? piece.piece;
    laneOf.set(piece.piece, lane);
    const head = heads.get(lane);
    if (!head || head.forks) heads.set(lane, piece);
  }
  return ({ pieces: actors, mimics }) => {
    const known = actors.flatMap((actor) => byId.get(actor) ?? []);
    const [sender, receiver] = known;
    // An abstraction starts itself, wherever it has been sent.
    const starts =
      !mimics && receiver && receiver.parent === sender?.piece && receiver.group !== sender?.group;
    return (starts ? [receiver] : known).flatMap(({ piece }) => heads.get(laneOf.get(piece) ?? -1) ?? []);
  };
}
