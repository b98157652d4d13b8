/** Dropping a late reply: take a check before waiting, and go on afterwards only if it still holds. */

type StillWanted = () => boolean;

/** Holds for as long as `read` gives what it gives now. */
export function unchanged(read: () => unknown): StillWanted {
  const before = read();
  return () => read() === before;
}

/** For work of which only the latest counts: a turn holds until the next is taken, or until `end`. */
export function createTurns() {
  let turn = 0;
  function end(): void {
    turn += 1;
  }
  function take(): StillWanted {
    end();
    return unchanged(() => turn);
  }
  return { take, end };
}
