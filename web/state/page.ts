/** The page's own browser, engine and state, and the parts of the state that components use. */
import { createWorkerEngine } from '../engine/index.ts';
import { createBrowser } from '../platform/browser.ts';
import { createState } from './state.ts';

export const browser = createBrowser(window);
export const engine = createWorkerEngine(browser);
export const state = createState(engine);

export const { text, form, tab, theme, badges, types, edited, snapshot, choose, setTab } = state;
export const { split, widened, slices, rule, folds, picture, groups } = state;
export const { sides, listening, verifying, derivation, wholeGamma, premises } = state;
export const { analysis, program, held, current, letter, ask } = state;
export const { feedback, stale, setTyping } = state;
export const { run, sourceAlone, motion, seed, position, canStepBack, canStepForward, startRun } = state;
export const { unit, stop, replay, stepForward, stepBack, fire, goTo, setSeed, play, runToEnd } = state;
export const { answer, recordAnswers, setListening } = state;
export const { search, resumeSearch, pauseSearch, setCancelled, widenSearch } = state;
export const { ruleCount, shownRule, goToRule, stepRule } = state;
export const { pointed, pinned, chosen, point, pointAway, pointingAt, pointAtOffset } = state;
export const { retry, load, setText, setForm } = state;
export const { presentation, notice } = state;
