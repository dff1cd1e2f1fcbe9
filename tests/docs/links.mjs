// Checks that every link in some Markdown pages leads to a file, and to a heading if it names one. Usage: node links.mjs PAGE...
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const prose = (page) => readFileSync(page, 'utf8').replace(/^```.*?^```/gms, '');
const anchorOf = (heading) => heading.toLowerCase().replace(/[^\w -]/g, '').replaceAll(' ', '-');
const anchors = (page) => [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) => anchorOf(heading));

let count = 0;
for (const page of process.argv.slice(2)) {
  for (const [link, path, anchor] of prose(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
    const target = path === '' ? page : join(dirname(page), path);
    count++;
    if (existsSync(target) && (anchor === '' || anchors(target).includes(anchor))) continue;
    console.error(`${page}: ${link.slice(1)} leads nowhere`);
    process.exitCode = 1;
  }
}
if (count === 0) throw new Error('no link was found');
console.log(`${count} links were followed`);
