type Entry = [meaning: string, ascii: string, paper?: string];

/** The syntax card. */
export const syntax: Record<string, Entry[]> = {
  Processes: [
    ['output', 'u!<V, W>. P', 'u!⟨V⟩. P'],
    ['input', 'u?(x, y). P'],
    ['selection', 'u <| l. P', 'u ◁ l. P'],
    ['branching', 'u |> { l: P, m: Q }', 'u ▷ {…}'],
    ['application', 'f u   f (u, 3)   run f'],
    ['parallel', 'P | Q'],
    ['restriction', '(new s : S) P', '(ν s) P'],
    ['condition', 'if e then P else Q'],
    ['recursion', 'rec X. P', 'μX. P'],
    ['with data', 'rec X(n = 0). X(n + 1)'],
    ['inaction', '0'],
  ],
  Types: [
    ['output', '!<U>;S', '!⟨U⟩;S'],
    ['input', '?(U);S'],
    ['selection', '+{ l: S }', '⊕{ l: S }'],
    ['branching', '&{ l: S }'],
    ['recursive', 'rec t. S', 'μt. S'],
    ['finished', 'end'],
    ['dual', '~S'],
    ['shared name', '<U>', '⟨U⟩'],
    ['linear code', 'C -o proc', 'C ⊸ ◇'],
    ['shared code', 'C -> proc', 'C → ◇'],
    ['data', 'Int  Bool  Str'],
  ],
  Values: [
    ['other end', '~s', 's̄'],
    ['abstraction', '\\x. P', 'λx. P'],
    ['thunk', '{{ P }}'],
    ['data', '42  true  "text"'],
    ['operators', '+ - * / % == < and or not'],
  ],
  'Before the process': [
    ['a type', 'type S = ?(Int);end'],
    ['a free name', 'name out : <Int>'],
    ['macros', 'val V = …   proc Q = …'],
    ['a comment', '-- to the end of the line'],
  ],
};
