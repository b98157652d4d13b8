import { type Form, forms } from '../engine/protocol.ts';

interface FormRow {
  name: string;
  /** The stage that is decomposed. */
  from: 'source' | 'ho';
  /** The line above the decomposition, as `Prose`. */
  legend: string;
}

/** All that the page knows of each form. The protocol's `forms` gives their order. */
export const formTable: Record<Form, FormRow> = {
  trios: {
    name: 'Trios',
    from: 'ho',
    legend: 'A trio is woken on `c_k`, acts and wakes the next. Choose one for its rule.',
  },
  duos: {
    name: 'Duos',
    from: 'ho',
    legend: 'No more than two prefixes in a row: the rest of a trio travels as a thunk.',
  },
  monadic: {
    name: 'Monadic',
    from: 'ho',
    legend: 'No contexts: each piece offers a thunk on `c_k`, and variables wait on names.',
  },
  'monadic-duos': {
    name: 'Monadic duos',
    from: 'ho',
    legend: 'The monadic form, split until no more than two prefixes are in a row.',
  },
  'first-order': {
    name: 'First-order',
    from: 'source',
    legend: 'A piece is woken on `c_k` with the slices it needs. A starred one stays.',
  },
};

export const formNames = Object.fromEntries(forms.map((form) => [form, formTable[form].name])) as Record<
  Form,
  string
>;
