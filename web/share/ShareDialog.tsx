import { useState } from 'preact/hooks';
import { tryLinkTo } from '../links/address.ts';
import { snapshot } from '../state/page.ts';
import { lengthOf } from '../state/path.ts';
import { CopyField } from '../ui/CopyField.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { EmbedCode } from './EmbedCode.tsx';
import { QrCode } from './QrCode.tsx';

/** Some mail and chat programs cut longer links. */
const safeLength = 2000;

const isLocal = () =>
  location.protocol === 'file:' || /^(localhost|127\.[\d.]+|\[::1\])$/.test(location.hostname);

function LinkNotes({ link, steps }: { link: string; steps: number }) {
  const taken =
    steps === 0 ? '' : steps === 1 ? ', after the step taken' : `, after the ${steps} steps taken`;
  return (
    <>
      <p class="note">It opens what is on screen{taken}. No server sees any of it.</p>
      {link.length > safeLength && (
        <p class="share-warning" role="alert">
          This link is long: {link.length.toLocaleString('en')} characters. Some mail and chat programs cut
          links at 2,000, so a file is safer.
        </p>
      )}
      {isLocal() && (
        <p class="note">
          This address works on this computer only. For an audience, put Trios on a web server.
        </p>
      )}
    </>
  );
}

export default function ShareDialog({ onClose }: { onClose(): void }) {
  // The state as it was on opening: a run may go on behind the dialog.
  const [state] = useState(() => snapshot.peek());
  const [link] = useState(() => tryLinkTo(state));
  return (
    <Dialog title="Share" onClose={onClose} wide>
      {link === undefined ? (
        <p class="share-warning" role="alert">
          This program is larger than the 8 MB that a link may hold. Save it as a file instead.
        </p>
      ) : (
        <div class="sharing">
          <section class="share-link">
            <div>
              <h3>Link</h3>
              <CopyField label="Link" rows={2} value={link} />
              <LinkNotes link={link} steps={lengthOf(state.path)} />
            </div>
            <QrCode link={link} />
          </section>
          <section>
            <h3>Embed in a page or a slide</h3>
            <EmbedCode link={link} state={state} />
          </section>
        </div>
      )}
    </Dialog>
  );
}
