import { build } from 'esbuild';

/**
 * Builds the guests' page: one script and one style sheet, which go inside its HTML. React DOM alone would take three
 * quarters of the page's size limit, so Preact stands in for it.
 */
export const buildPage = () =>
  build({
    entryPoints: [
      { in: 'src/web/main.tsx', out: 'page' },
      { in: 'src/web/styles/page.css', out: 'page' },
    ],
    outdir: 'dist',
    bundle: true,
    minify: true,
    target: ['chrome123', 'firefox121', 'safari17.5'],
    alias: { react: 'preact/compat', 'react-dom': 'preact/compat' },
    logLevel: 'warning',
    metafile: true,
    write: false,
  });
