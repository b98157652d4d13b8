/** The parts that the browser breaks into lines, and that are measured by letting it. */
import { render, type VNode } from 'preact';
import { premises, program } from '../state/page.ts';
import { Types } from '../views/Types.tsx';
import { Inference, type Proof, prove } from '../views/Typing.tsx';
import type { Extent } from './arrange.ts';
import type { Measurer, Setting } from './measurer.ts';

const trialPx = 20;
/** Letters are not quite in proportion at every size, and a line that just fits must not break. */
const slack = 1.015;

/** In em: the room that it takes if it may be this wide. */
function extentOf(content: VNode, most: number): Extent {
  const trial = document.body.appendChild(document.createElement('div'));
  trial.className = 'part trial';
  trial.style.cssText = `font-size: ${trialPx}px; max-width: ${most}em`;
  render(content, trial);
  const extent = {
    width: (slack * trial.scrollWidth + 1) / trialPx,
    height: (trial.scrollHeight + 1) / trialPx,
  };
  render(null, trial);
  trial.remove();
  return extent;
}

function settingOf(content: VNode, most: number, share = 1): Setting {
  return { ...extentOf(content, most), share, draw: () => content };
}

/** A type over its slices, which stand in a row or in a column. Of too many names, the first are shown. */
export const slices = (): Measurer => ({
  settings() {
    const { length } = program.peek()?.names ?? [];
    const counts = [...new Set([length, 12, 8, 6, 4, 3, 2, 1].filter((count) => count <= length))];
    return counts.flatMap((names) =>
      [40, 12, 6, 3].flatMap((slices) =>
        ['row', 'column'].flatMap((direction) => {
          const all = program.peek()?.names.slice(0, names) ?? [];
          const longest = Math.max(1, ...all.map((name) => name.slices.length));
          if (slices < 40 && slices >= longest) return [];
          const content = (
            <div class={`slices-in-${direction}`}>
              <Types most={{ names, slices }} />
            </div>
          );
          const share = (names / length || 1) * Math.min(1, slices / Math.min(40, longest));
          return [60, 32, 22, 15].map((most) => ({ ...settingOf(content, most, share) }));
        }),
      ),
    );
  },
});

const deepest = 12;
const mostJudgements = 60;

const sizeOf = ({ above }: Proof): number => above.reduce((sum, premise) => sum + sizeOf(premise), 1);

const open = (route: string, count: number) => (premises.value = { ...premises.peek(), [route]: count });

/** As deep as fits, but for the premises that the reader has opened or closed. */
export const derivation = (): Measurer => ({
  async settings() {
    const proofs: Proof[] = [];
    for (let depth = 0; depth <= deepest; depth++) {
      const proof = await prove(premises.peek(), depth);
      const last = proofs.at(-1);
      if (!proof || (last && (sizeOf(proof) === sizeOf(last) || sizeOf(last) > mostJudgements))) break;
      proofs.push(proof);
    }
    const whole = Math.max(...proofs.map(sizeOf));
    return proofs.flatMap((proof) => {
      const content = (
        <div class="derivation" data-testid="typing">
          <Inference proof={proof} onOpen={open} />
        </div>
      );
      return [70, 40, 24].map((most) => settingOf(content, most, sizeOf(proof) / whole));
    });
  },
});
