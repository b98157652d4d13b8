/** The layers of web/, as docs/architecture.md describes them. `npm run lint` holds every import to them. */

/** Lowest first. Each may import those before it. */
const base = ['platform', 'engine', 'state', 'styles', 'ui'];

/** A feature may import the base, and the features listed for it. */
const features = {
  help: [],
  links: [],
  export: [],
  drafts: ['links'],
  gallery: ['drafts', 'links'],
  editor: ['drafts', 'gallery'],
  views: ['editor'],
  embed: ['export', 'links'],
  figures: ['editor', 'embed', 'links', 'views'],
  share: ['export', 'links'],
};

const mayImport = {
  ...Object.fromEntries(base.map((layer, at) => [layer, base.slice(0, at)])),
  ...Object.fromEntries(Object.entries(features).map(([name, others]) => [name, [...base, ...others]])),
  app: [...base, ...Object.keys(features)],
  package: ['platform', 'engine'],
};

const inside = (folders) => `^web/(${folders.join('|')})/`;
const buildScripts = '^web/(scripts/|vite\\.config\\.ts$)';

const rules = [
  ...Object.entries(mayImport).map(([folder, lower]) => ({
    name: `layer-${folder}`,
    comment: `web/${folder} may import only: ${[folder, ...lower].join(', ')}.`,
    from: { path: inside([folder]) },
    to: { path: '^web/', pathNot: inside([folder, ...lower]) },
  })),
  {
    name: 'no-layer',
    comment: 'A new folder needs its place in .dependency-cruiser.js.',
    from: { path: '^web/[^/]+/', pathNot: [inside(Object.keys(mayImport)), buildScripts] },
    to: {},
  },
  {
    name: 'build-script-shipped',
    from: { path: '^web/', pathNot: buildScripts },
    to: { path: buildScripts },
  },
  { name: 'circle', from: {}, to: { circular: true } },
];

export default {
  forbidden: rules.map((rule) => ({ ...rule, severity: 'error' })),
  options: { doNotFollow: { path: 'node_modules' }, tsPreCompilationDeps: true },
};
