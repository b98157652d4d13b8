/** An embed's side of the conversation with the page that holds it. */

import { signal } from '@preact/signals';
import { tryLinkTo } from '../links/address.ts';
import { createTurns } from '../platform/latest.ts';
import { onChange } from '../platform/signals.ts';
import { sleep } from '../platform/sleep.ts';
import type { Driver } from '../state/figures.ts';
import {
  answer,
  ask,
  goTo,
  goToRule,
  position,
  presentation,
  rule,
  ruleCount,
  run,
  shownRule,
  snapshot,
  startRun,
  tab,
} from '../state/page.ts';
import { figureState } from './figureState.ts';
import { type EmbedState, readFromHost, send, type ToEmbed, type ToHost } from './messages.ts';

const mostExchanges = 100;

/** False until the link's steps have been taken: before that, the state is not worth telling. */
const settled = signal(false);
let connected = false;
let onSlide = false;
const reports = createTurns();
/** A picture shows what the host has asked for before it. */
let obeyed: Promise<unknown> = Promise.resolve();

const tell = (message: ToHost) => presentation.peek().compact && send(window.parent, message);

function driver(): Driver | undefined {
  if (presentation.peek().figure) return figureState.peek()?.drives;
  return tab.peek() === 'decomposition' && rule.peek() !== undefined ? 'breakdown' : undefined;
}

async function outsideOfRun(): Promise<Pick<EmbedState, 'transcript' | 'offers'>> {
  const { talks, offers = [] } = run.peek() ?? {};
  if (!talks) return {};
  const exchanges = (await ask('transcript', { count: mostExchanges })) ?? [];
  return {
    transcript: exchanges.map(({ action: _, onSlice: __, ...exchange }) => exchange),
    offers: offers.map(({ name, direction, fields, labels }) => ({ name, direction, fields, labels })),
  };
}

async function progress(drives: Driver | undefined): Promise<Omit<EmbedState, 'tab' | 'link'>> {
  if (drives === 'nothing') return { step: 0, length: 0, sourceSteps: [] };
  if (drives === 'breakdown') return { step: shownRule.peek(), length: ruleCount.peek(), sourceSteps: [] };
  await startRun();
  const { length = 0, sourceSteps = [] } = run.peek() ?? {};
  return { ...(await outsideOfRun()), step: position.peek(), length, sourceSteps };
}

async function report(): Promise<void> {
  const isLatest = reports.take();
  const figure = presentation.peek().figure && figureState.peek();
  if (presentation.peek().figure && !figure) return;
  const drives = driver();
  await obeyed;
  const reached = await progress(drives);
  if (!isLatest()) return;
  const state = snapshot.peek();
  const link = tryLinkTo(state) ?? '';
  const { drawn: _, ...ofFigure } = figure ?? {};
  tell({ type: 'state', tab: state.tab, link, drives, ...ofFigure, ...reached });
}

async function draw(): Promise<void> {
  const { drawPage } = await import('../export/picture.ts');
  await obeyed;
  while (figureState.peek()?.drawn === false) await sleep(50);
  tell({ type: 'picture', svg: (await drawPage()).svg });
}

async function answerFor({ offer, values }: Extract<ToEmbed, { type: 'answer' }>): Promise<void> {
  await obeyed;
  const offered = run.peek()?.offers[offer];
  const problem = offered ? (await answer(offer, values))?.problem : `There is no offer ${offer}.`;
  tell({ type: 'answered', problem });
}

function obey(event: MessageEvent): void {
  const message = event.source === window.parent && presentation.peek().compact && readFromHost(event.data);
  if (!message) return;
  if (message.type === 'slide') onSlide = message.on;
  else if (message.type === 'draw') void draw();
  else if (message.type === 'answer') obeyed = answerFor(message);
  else if (driver() === 'breakdown') goToRule(message.step);
  else obeyed = goTo(message.step);
}

/** On a slide, keys belong to the deck unless the presenter is typing. Escape ends the typing. */
function passKey(event: KeyboardEvent): void {
  const { key, keyCode, shiftKey, target } = event;
  if (!onSlide || event.ctrlKey || event.metaKey || event.altKey || key === 'Tab' || key === 'Enter') return;
  if (target instanceof HTMLElement) {
    // A clicker's keys mean nothing in a field of one line.
    const inField = target.matches('input[type=text], input[type=number]') && !key.startsWith('Page');
    const inText = !presentation.peek().readOnly && (target.isContentEditable || target.matches('textarea'));
    if (inField || inText) {
      if (key === 'Escape') target.blur();
      return;
    }
  }
  event.preventDefault();
  event.stopPropagation();
  tell({ type: 'key', key, keyCode, shiftKey });
}

export async function connectToHost(opened: Promise<void>): Promise<void> {
  settled.value = false;
  if (!connected) {
    connected = true;
    addEventListener('message', obey);
    addEventListener('keydown', passKey, { capture: true });
    onChange(
      [snapshot, run, ruleCount, figureState, settled],
      () => settled.peek() && queueMicrotask(report),
    );
  }
  await opened;
  settled.value = true;
}
