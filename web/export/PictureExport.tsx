import { useEffect, useState } from 'preact/hooks';
import { download } from '../platform/download.ts';
import { Check } from '../ui/controls.tsx';
import { addressOf, drawView, type Picture, toPng } from './picture.ts';

/** `name` is the file's, without its ending. */
export function PictureExport({ name }: { name: string }) {
  const [drawing, setDrawing] = useState<Picture>();
  const [transparent, setTransparent] = useState(false);
  const picture = drawing && transparent ? { ...drawing, svg: drawing.bareSvg } : drawing;
  const [note, setNote] = useState('Drawing…');
  const fail = (error: Error) => setNote(error.message);

  useEffect(() => {
    drawView().then((drawn) => {
      setDrawing(drawn);
      if (!drawn) setNote('There is no view on show to draw.');
      else if (drawn.cut)
        setNote('The view is too large for one picture. This is the part around what was on screen.');
      else setNote('SVG stays sharp in PowerPoint. Keynote and Google Slides take PNG.');
    }, fail);
  }, []);

  const saveSvg = () =>
    picture && download(`${name}.svg`, new Blob([picture.svg], { type: 'image/svg+xml' }));
  const savePng = () => picture && toPng(picture).then((png) => download(`${name}.png`, png), fail);
  return (
    <div class="picture-export">
      <div class="picture-preview">{picture && <img src={addressOf(picture)} alt="The current view" />}</div>
      <div>
        <div class="option-row">
          <button type="button" class="button" disabled={!picture} onClick={saveSvg}>
            Download SVG
          </button>
          <button type="button" class="button" disabled={!picture} onClick={savePng}>
            Download PNG
          </button>
          <Check label="Transparent ground" checked={transparent} onChange={setTransparent} />
        </div>
        <p class="note" role="status">
          {note}
        </p>
      </div>
    </div>
  );
}
