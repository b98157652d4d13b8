/** Closed programs on shared names whose ending does not depend on the order of their steps. */

/**
 * Each server has one replicated input, and calls only later servers. Each other name has at most one input, and one
 * output at a time, and neither is in a server. So no two threads ever compete, and every run comes to an end.
 */
export function onSharedNames(seed) {
  let state = seed + 1;
  function below(count) {
    state = (state * 48271) % 2147483647;
    return Math.floor(state / 64) % count;
  }
  for (let i = 0; i < 3; i++) below(1);
  const [servers, singles] = [below(3), ['a', 'b', 'c']];
  const unused = singles.flatMap((name) => [`${name}!<1>`, `${name}?(x)`]);

  /** A server's own actions have the number of that server. */
  function action(server) {
    const callee = server + 1 + below(2);
    const kind = below(12);
    if (kind < 4 && callee < servers) return `(new r : <Int>) s${callee}!<r>${below(4) > 0 ? '. r?(v)' : ''}`;
    if (kind < 10 && server < 0 && unused.length > 0) return unused.splice(below(unused.length), 1)[0];
    return kind === 11 && below(2) === 0 ? '(new d) d!<>. ~d?()' : `out!<${below(100)}>`;
  }
  const actions = (count, server) => Array.from({ length: count }, () => action(server));

  const threads = Array.from({ length: 2 + below(2) }, () => actions(1 + below(3), -1).join('. '));
  // Each input of a ring holds what the next waits for. The ring is dead unless it is started.
  const ring = ['p', 'q', 'u'].slice(0, below(3) === 0 ? 1 + below(3) : 0);
  for (const [i, name] of ring.entries())
    threads.push(`${name}?(x). out!<${i}>. ${ring[(i + 1) % ring.length]}!<1>`);
  if (ring.length > 0 && below(3) === 0) threads.push('p!<1>');
  for (let i = 0; i < servers; i++) {
    const body = actions(below(3), i);
    if (below(4) > 0) body.splice(below(body.length + 1), 0, 'k!<2>');
    threads.push([`*s${i}?(k)`, ...body].join('. '));
  }
  const names = [
    ...[...singles, ...ring].map((name) => `${name} : <Int>`),
    ...Array.from({ length: servers }, (_, i) => `s${i} : <<Int>>`),
  ];
  return `name out : <Int>\n(new ${names.join(', ')})( ${threads.map((thread) => `(${thread})`).join(' | ')} )`;
}
