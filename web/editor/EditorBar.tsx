import { signal } from '@preact/signals';
import { examples } from '../gallery/index.ts';
import { badges, current, program } from '../state/page.ts';
import { boundTo, Check } from '../ui/controls.tsx';
import { lazy } from '../ui/lazy.tsx';
import { Menu, MenuItem } from '../ui/Menu.tsx';
import { addPartner, convert, keepFocus, writeTypes } from './commands.ts';
import { chooseFile, newFile, saveFile } from './files.ts';
import { paletteOpen, togglePalette } from './Palette.tsx';

const DraftsDialog = lazy(async () => (await import('../drafts/DraftsDialog.tsx')).default);

const draftsOpen = signal(false);

function Tools() {
  const broken = !current.value && 'Fix the errors first';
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
          <MenuItem onClick={newFile}>New</MenuItem>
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
          onMouseDown={keepFocus}
          onClick={togglePalette}
        >
          Symbols
        </button>
        <span class="spring" />
        <Check label="Indices" title="Show the index of each propagator in the text" {...boundTo(badges)} />
      </div>
      {draftsOpen.value && (
        <DraftsDialog
          examples={examples.map(({ text }) => text)}
          onClose={() => (draftsOpen.value = false)}
        />
      )}
    </>
  );
}
