// Writes dist/, once the JavaScript package has been built.
import { build } from 'esbuild';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';

/** The licence of each package that has code in the page. */
function notices(inputs) {
  const folders = new Set(inputs.map((path) => path.match(/^node_modules\/(@[^/]+\/)?[^/]+/)?.[0]).filter(Boolean));
  const notice = (folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.replace('node_modules/', '')}\n\n${readFileSync(`${folder}/${file}`, 'utf8')}`;
  };
  return [...folders].sort().map(notice).join('\n\n');
}

process.chdir(import.meta.dirname);
rmSync('dist', { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: [
    'src/index.html',
    'src/icon.svg',
    'src/style.css',
    'src/main.ts',
    'src/work/worker.ts',
    '../bindings/js/dist/surflet.wasm',
  ],
  entryNames: '[name]',
  loader: { '.html': 'copy', '.svg': 'copy', '.wasm': 'copy', '.surflet': 'text' },
  bundle: true,
  splitting: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  outdir: 'dist',
  metafile: true,
  logLevel: 'warning',
});
writeFileSync('dist/licences.txt', notices(Object.keys(metafile.inputs)));
