import { Editor } from '../editor/Editor.tsx';
import { EditorBar } from '../editor/EditorBar.tsx';
import { dropTarget } from '../editor/files.ts';
import { Caption } from '../gallery/Caption.tsx';
import { tourStop } from '../state/layout.ts';
import { presentation, split, widened } from '../state/page.ts';
import type { Pane } from '../state/presentation.ts';
import { lazy } from '../ui/lazy.tsx';
import { classes } from '../ui/words.ts';
import { Views } from '../views/Views.tsx';
import { useClicker } from './clicker.ts';
import { Details } from './Details.tsx';
import { EmbedControls } from './EmbedControls.tsx';
import { Header } from './Header.tsx';
import { Notices } from './Notices.tsx';
import { Splitter } from './Splitter.tsx';
import { Status } from './Status.tsx';

const Tour = lazy(async () => (await import('../help/Tour.tsx')).Tour);
const Figure = lazy(async () => (await import('../figures/Figure.tsx')).Figure);

function Playground() {
  const { compact, panes, readOnly } = presentation.value;
  const has = (pane: Pane) => panes.includes(pane);
  const hasSource = has('editor') || has('types');
  // An embed has no button to bring the editor back, and says by its panes whether it wants one.
  const wide = widened.value && !compact;
  const both = hasSource && has('view') && !wide;
  // A slide has no height to spare, so these share a row that is there anyway.
  const controls = compact && <EmbedControls />;
  useClicker(!compact);
  return (
    <div class={compact ? 'app compact' : 'app full'} {...(readOnly ? {} : dropTarget)}>
      {!compact && <Header />}
      {!has('status') && !has('view') && controls}
      <Notices />
      <main class={classes('panes', both && 'both')} style={{ '--split': `${split.value}%` }}>
        {hasSource && (
          <div class="source" hidden={wide}>
            {has('editor') && !compact && <EditorBar />}
            {!compact && <Caption />}
            {has('editor') && <Editor />}
            {has('types') && <Details />}
          </div>
        )}
        {both && <Splitter />}
        {has('view') && <Views canWiden={hasSource && !compact}>{!has('status') && controls}</Views>}
      </main>
      {has('status') && <Status>{controls}</Status>}
      {tourStop.value !== undefined && <Tour at={tourStop.value} />}
    </div>
  );
}

export function App() {
  const { figure } = presentation.value;
  return figure ? <Figure key={figure} options={figure} /> : <Playground />;
}
