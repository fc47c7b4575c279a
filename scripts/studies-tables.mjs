// Rewrites the tables of claims in docs/studies.md from a whole run:
//   vodlab reproduce --json > claims.json && node scripts/studies-tables.mjs claims.json
// A study's table is the first under its heading. The prose is left alone, so changed verdicts are printed.
import { readFileSync, writeFileSync } from 'node:fs';

const PAGE = new URL('../docs/studies.md', import.meta.url);

const rows = JSON.parse(readFileSync(process.argv[2], 'utf8'));
if (rows.some(({ quick }) => quick)) throw new Error('The quick version gives no verdict on the papers.');

const lineOf = (cells) => `| ${cells.join(' | ')} |\n`;

function tableOf(claims) {
  const setting = claims.find(({ beside }) => beside)?.beside.setting;
  const header = ['Claim', 'Published', 'Measured', 'Verdict', ...(setting ? [`With ${setting}`] : [])];
  const lines = claims.map(({ claim, ownCheck, published, measured, verdict, beside }) => {
    const aside = beside ? `${beside.measured}: ${beside.verdict}` : '';
    const words = ownCheck ? `${claim} (our own check)` : claim;
    return [words, published, measured, verdict, ...(setting ? [aside] : [])];
  });
  return [header, header.map(() => '---'), ...lines].map(lineOf).join('');
}

let page = readFileSync(PAGE, 'utf8');
for (const study of new Set(rows.map((row) => row.study))) {
  const claims = rows.filter((row) => row.study === study);
  const heading = page.indexOf(`\n## \`${study}\`\n`);
  const table = heading < 0 ? null : /^(?:\|.*\n)+/m.exec(page.slice(heading));
  if (!table) throw new Error(`The page has no table under a heading for ${study}.`);
  const before = table[0].split('\n').slice(2);
  for (const [at, { claim, verdict }] of claims.entries()) {
    if (before[at]?.split('|')[4]?.trim() !== verdict) console.log(`${study}: ${claim}: now "${verdict}"`);
  }
  const start = heading + table.index;
  page = page.slice(0, start) + tableOf(claims) + page.slice(start + table[0].length);
}
writeFileSync(PAGE, page);
