import { useMemo } from 'preact/hooks';
import { tryLinkTo } from '../links/address.ts';
import { snapshot } from '../state/page.ts';

const label = 'Open in the playground';

/** A link from an embed to the full page, in the state that the embed is in. */
export function OpenInPlayground({ brief }: { brief?: boolean }) {
  const state = snapshot.value;
  const link = useMemo(() => tryLinkTo(state), [state]);
  return link === undefined ? null : (
    <a
      class="button quiet"
      href={link}
      target="_blank"
      rel="noopener"
      aria-label={label}
      title={brief ? label : undefined}
    >
      {brief ? '↗' : `${label} ↗`}
    </a>
  );
}
