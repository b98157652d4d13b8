/** Answers that a slide gives for the outside, so that a clicker can take an open process through a conversation. */
import { answer, ask, goTo, position, run, startRun } from '../state/page.ts';

const mostEmptyInputs = 100;

/** Records the run with them, and goes back to where it was. Resolves to what is wrong with one of them. */
export async function recordAnswers(answers: string[]): Promise<string | undefined> {
  if (answers.length === 0) return undefined;
  await startRun();
  const start = position.peek();
  // A figure that resumes has some of them behind it.
  const given = ((await ask('transcript', { count: 1000 })) ?? []).filter(
    ({ direction }) => direction === 'in',
  );
  const left = answers.slice(given.reduce((sum, { values, label }) => sum + (label ? 1 : values.length), 0));
  // An input of no values takes no answer, and a loop may have any number of those.
  for (let turns = 0; left.length > 0; turns++) {
    await goTo(run.peek()?.length ?? 0);
    const offers = run.peek()?.offers ?? [];
    const place = offers.findIndex(({ direction }) => direction === 'in');
    const offer = offers[place];
    if (!offer || turns > answers.length + mostEmptyInputs)
      return `Nothing asks for the answer “${left[0]}”.`;
    const misfit = await answer(place, left.splice(0, offer.labels.length > 0 ? 1 : offer.fields.length));
    if (misfit) return `An answer does not fit. ${misfit.problem}`;
  }
  await goTo(start);
  return undefined;
}
