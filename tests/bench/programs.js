/** Programs of any size. None has annotations, so inference has all of its work to do. */

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

export const pingPong = (pairs) =>
  times(pairs, () => '(new s)( rec X. s!<1>. s?(a). X | rec Y. ~s?(b). ~s!<b>. Y )').join('\n| ');

/** Each takes the number of prefixes. */
export const shapes = {
  'one long session': (prefixes) =>
    `(new s)(\n${times(prefixes / 2, (i) => `s!<${i}>.\n`).join('')}0\n| ${times(prefixes / 2, (i) => `~s?(x${i}).\n`).join('')}0 )`,
  'many parallel sessions': (prefixes) =>
    times(prefixes / 2, (i) => `(new s)( s!<${i}> | ~s?(x) )`).join('\n| '),
  'a wide choice': (prefixes) =>
    `(new s)( s |> {\n${times(prefixes - 3, (i) => `l${i}: s!<${i}>`).join(',\n')} }\n| ~s <| l0. ~s?(x) )`,
};
