// `npm start -- ARGS` runs the command. With no arguments it runs a demonstration.

const DEMONSTRATION = [
  ['sweep', '--engine', 'emulate', '--topology', 'ibm', '--step', '30min'],
  ['--vary', 'rate=0.02,0.04,0.06', '--vary', 'strategy=baodm,range-multicast'],
].flat();

await import('./setup.mjs');
await import('./build.mjs');

if (process.argv.length === 2) {
  console.error(`\n$ vodlab ${DEMONSTRATION.join(' ')}\n`);
  process.argv.push(...DEMONSTRATION);
}
// npm runs scripts from the project's root; paths are meant from where the user stands.
process.chdir(process.env.INIT_CWD ?? '.');
await import('../dist/vodlab.js');
