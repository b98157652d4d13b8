import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Judgement, Token } from '../engine/protocol.ts';
import { ask, choose, derivation, premises as openPremises, pointingAt, wholeGamma } from '../state/page.ts';
import type { Snapshot } from '../state/snapshot.ts';
import { boundTo, Check, Switch } from '../ui/controls.tsx';
import { plainText, symbol } from '../ui/notation.ts';
import { Tokens } from '../ui/Tokens.tsx';
import { useQuery } from '../ui/useQuery.ts';
import { count } from '../ui/words.ts';
import { widthOf } from './svg/typeset.ts';
import './typing.css';

const subjects = { source: 'Source', decomposition: 'Decomposition' };

const openAtFirst = 2;
const premisesAtOnce = 8;
const shortGamma = 16;

export interface Proof extends Judgement {
  /** The premises that are open: none, or the first few. */
  above: Proof[];
  /** The indices of the premises that lead here from the conclusion. */
  route: string;
}

type Opened = Snapshot['premises'];

/** Where the reader has not chosen, premises are open to this depth. */
export async function prove(
  opened: Opened,
  depth: number,
  route = '',
  id?: number,
): Promise<Proof | undefined> {
  const judgement = await ask('derive', { of: derivation.peek(), id });
  if (!judgement) return undefined;
  const open = judgement.premises.slice(0, opened[route] ?? (depth > 0 ? premisesAtOnce : 0));
  const above = await Promise.all(
    open.map((premise, i) => prove(opened, depth - 1, `${route}/${i}`, premise)),
  );
  return above.every((proof) => proof !== undefined) ? { ...judgement, above, route } : undefined;
}

const orEmpty = (tokens: Token[]) => (tokens.length > 0 ? tokens : [symbol('∅')]);

/** The two sides of the turnstile. */
function sidesOf({ gamma, lambda, delta, subject, type }: Judgement): [Token[], Token[]] {
  const short = !wholeGamma.value && plainText(gamma).length > shortGamma;
  const environments = [short ? [symbol('Γ')] : gamma, lambda, delta].map(orEmpty);
  return [
    environments.flatMap((tokens, i) => (i > 0 ? [symbol('\u2009; '), ...tokens] : tokens)),
    [symbol('⊢\u00a0'), ...subject, symbol('\u00a0▷\u00a0'), ...type],
  ];
}

export function Inference({
  proof,
  onOpen,
}: {
  proof: Proof;
  onOpen: (route: string, premises: number) => void;
}) {
  const { above, premises, route, rule } = proof;
  const [environments, claim] = sidesOf(proof);
  const width = widthOf([...environments, ...claim]) + 1.5;
  const hidden = premises.length - above.length;
  const openMore = () => onOpen(route, above.length + premisesAtOnce);
  return (
    <div class="inference" data-route={route} style={{ '--width': `${width}em` }}>
      <div class="premises">
        {above.map((premise) => (
          <Inference key={premise.route} proof={premise} onOpen={onOpen} />
        ))}
        {hidden > 0 && (
          // The rule's name does the same, and keeps the focus.
          <button type="button" class="button more" tabIndex={above.length > 0 ? 0 : -1} onClick={openMore}>
            {count(hidden, above.length > 0 ? 'more premise' : 'premise')} ⋯
          </button>
        )}
      </div>
      <div class="inference-line">
        {premises.length > 0 ? (
          <button
            type="button"
            class="rule-name"
            aria-expanded={above.length > 0}
            onClick={() => (above.length > 0 ? onOpen(route, 0) : openMore())}
          >
            {rule}
          </button>
        ) : (
          <span class="rule-name">{rule}</span>
        )}
      </div>
      <div class="conclusion" {...pointingAt(proof)}>
        <Tokens tokens={environments} /> <Tokens tokens={claim} />
      </div>
    </div>
  );
}

function Derivation() {
  const scroller = useRef<HTMLElement>(null);
  const opened = openPremises.value;
  const lastOpened = CSS.escape(Object.keys(opened).at(-1) ?? '');
  const proof = useQuery(() => prove(opened, openAtFirst), [opened]);
  useLayoutEffect(() => {
    const element = scroller.current;
    const inference = element?.querySelector(`[data-route="${lastOpened}"] > .conclusion`);
    if (element && inference) centre(element, inference);
  }, [proof]);
  function onOpen(route: string, premises: number) {
    // The last entry is the one in the middle, also when a link is opened.
    const { [route]: _, ...others } = opened;
    openPremises.value = { ...others, [route]: premises };
  }
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <section ref={scroller} class="derivation" aria-label="Derivation" data-testid="typing" tabIndex={0}>
      {proof && <Inference proof={proof} onOpen={onOpen} />}
    </section>
  );
}

/** Puts a conclusion in the middle, and low enough for its premises to be seen. */
function centre(scroller: Element, conclusion: Element) {
  const [outer, inner] = [scroller.getBoundingClientRect(), conclusion.getBoundingClientRect()];
  scroller.scrollLeft += inner.left + inner.width / 2 - (outer.left + outer.width / 2);
  scroller.scrollTop += inner.bottom - (outer.top + 0.7 * outer.height);
}

export function Typing() {
  return (
    <>
      <div class="legend" data-chrome>
        <Switch
          label="Derivation of"
          options={subjects}
          value={derivation.value}
          onChange={(of) => choose({ derivation: of, premises: {} })}
        />
        <p class="key">Γ is shared; Λ and Δ are used once.</p>
        <Check label="Write out Γ" {...boundTo(wholeGamma)} />
      </div>
      <Derivation key={derivation.value} />
    </>
  );
}
