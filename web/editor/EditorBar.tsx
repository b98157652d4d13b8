import { signal } from '@preact/signals';
import { boundTo, Check } from '../app/controls.tsx';
import { lazy } from '../app/lazy.tsx';
import { Menu, MenuItem } from '../app/Menu.tsx';
import { current, program } from '../state/analysis.ts';
import { badges } from '../state/store.ts';
import { addPartner, convert, insert, writeTypes } from './commands.ts';
import { chooseFile, saveFile } from './files.ts';
import { specimen, symbols } from './symbols.ts';

const DraftsDialog = lazy(async () => (await import('../links/DraftsDialog.tsx')).default);

const draftsOpen = signal(false);
const paletteOpen = signal(matchMedia('(pointer: coarse)').matches);

/** A phone's keyboard hides the first three on its third page. */
const palette = [
  { symbol: '|', meaning: 'parallel' },
  { symbol: '!', meaning: 'output' },
  { symbol: '?', meaning: 'input' },
  ...symbols,
];

function Palette() {
  return (
    <div class="palette" role="toolbar" aria-label="Symbols">
      {palette.map(({ symbol, meaning }) => (
        <button
          key={symbol}
          type="button"
          class="button quiet square"
          title={meaning}
          aria-label={`Insert ${symbol}, ${meaning}`}
          // The editor keeps the focus, and a phone its keyboard.
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => insert(symbol)}
        >
          {specimen(symbol)}
        </button>
      ))}
    </div>
  );
}

function Tools() {
  const broken = !current.value && 'Mend the errors first';
  const closed = !program.value?.open && 'Every free session has both its endpoints';
  return (
    <>
      <MenuItem onClick={writeTypes} unavailable={broken}>
        Write inferred types
      </MenuItem>
      <MenuItem onClick={addPartner} unavailable={broken || closed}>
        Add a partner
      </MenuItem>
      <MenuItem onClick={() => convert('paper')}>Convert to the paper’s notation</MenuItem>
      <MenuItem onClick={() => convert('ascii')}>Convert to ASCII</MenuItem>
    </>
  );
}

export function EditorBar() {
  return (
    <>
      <div class="bar">
        <Menu label="File" class="file">
          <MenuItem onClick={chooseFile}>Open…</MenuItem>
          <MenuItem onClick={saveFile}>Save</MenuItem>
          <MenuItem onClick={() => (draftsOpen.value = true)}>Earlier drafts…</MenuItem>
        </Menu>
        <Menu label="Tools" class="tools">
          <Tools />
        </Menu>
        <button
          type="button"
          class="button quiet"
          aria-pressed={paletteOpen.value}
          onClick={() => (paletteOpen.value = !paletteOpen.value)}
        >
          Symbols
        </button>
        <span class="spring" />
        <Check label="Indices" title="Show the index of each propagator in the text" {...boundTo(badges)} />
      </div>
      {paletteOpen.value && <Palette />}
      {draftsOpen.value && <DraftsDialog onClose={() => (draftsOpen.value = false)} />}
    </>
  );
}
