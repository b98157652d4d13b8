/** `npm run bench [-- ROW …]` prints a Markdown table. A missed target is reported, and is no failure. */
import { availableParallelism, cpus, loadavg } from 'node:os';
import { stop } from '../../web/scripts/system.ts';
import { memory, messages, native, pairs, scaling } from './core.js';
import { download, instant, typing } from './page.js';
import { search } from './search.js';

const rows = { messages, pairs, scaling, native, search, typing, instant, download, memory };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(rows);
const unknown = chosen.find((name) => !Object.hasOwn(rows, name));
if (unknown) stop(`There is no row "${unknown}". The rows are ${Object.keys(rows).join(', ')}.`);

const load = loadavg()[0].toFixed(1);
console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, load ${load}, Node ${process.version}\n`);
console.log('| Measure | Result | Target | Met | Detail |\n| --- | --- | --- | --- | --- |');
for (const name of chosen) {
  for await (const { measure, result, target, met, detail } of rows[name]()) {
    console.log(`| ${measure} | ${result} | ${target} | ${met ? 'yes' : 'NO'} | ${detail} |`);
  }
}
