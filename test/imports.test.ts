import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { expect, test } from 'vitest';
import { root } from './support/tools.ts';

/** A package depends only on those before it. */
const ORDER = [
  ...['core', 'input', 'topology', 'workload', 'strategies', 'registry', 'scenario', 'simulator', 'protocol'],
  ...['proxy', 'coordinator', 'run', 'sweep', 'studies', 'report', 'live', 'cli'],
];

const packages = join(root, 'packages');
const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
const manifests = Object.fromEntries(ORDER.map((name) => [name, manifestIn(join(packages, name))]));
const declaredBy = (owner) =>
  Object.keys({ ...manifests[owner].dependencies, ...manifests[owner].optionalDependencies });

const sources = ORDER.flatMap((owner) =>
  readdirSync(join(packages, owner, 'src'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts') && !name.endsWith('.test.ts'))
    .map((name) => join(owner, 'src', name))
    .map((file) => ({ owner, file, text: readFileSync(join(packages, file), 'utf8') })),
);

function importsIn(text) {
  const code = text.replace(/^\s*(\/\/|\/?\*).*$/gm, '');
  const statement = /^(?:(?:import|export)\s[^;'=]*?from |import )'([^']+)'|\bimport\(\s*'([^']+)'/gm;
  return [...code.matchAll(statement)].map((match) => match[1] ?? match[2]);
}

function isAllowed({ owner, file }, target) {
  if (target.startsWith('.')) {
    const [home] = relative(packages, join(packages, dirname(file), target)).split(sep);
    return home === owner || target.endsWith('.json');
  }
  if (target.startsWith('node:')) return owner !== 'core' && owner !== 'strategies';
  return declaredBy(owner).some((name) =>
    name.startsWith('@vodlab/') ? target === name.replace('@', '#') : `${target}/`.startsWith(`${name}/`),
  );
}

const wrongImports = (source) =>
  importsIn(source.text)
    .filter((target) => !isAllowed(source, target))
    .map((target) => `${source.file} imports ${target}`);

/** The first ring of files that load each other. Packages cannot form one, since they have an order. */
function loopAmong(files) {
  const loads = new Map(
    files.map(({ file, text }) => [
      file,
      importsIn(text.replace(/^(import|export) type\s[^;]*;/gm, ''))
        .filter((target) => target.startsWith('.'))
        .map((target) => join(dirname(file), target)),
    ]),
  );
  const cleared = new Set();
  const from = (file, path) => {
    if (path.includes(file)) return path.slice(path.indexOf(file));
    if (cleared.has(file)) return undefined;
    const loop = (loads.get(file) ?? []).map((next) => from(next, [...path, file])).find(Boolean);
    cleared.add(file);
    return loop;
  };
  return [...loads.keys()].map((file) => from(file, [])).find(Boolean);
}

test('every package has its place in the order, and says what it is for', () => {
  expect(readdirSync(packages).sort()).toEqual([...ORDER].sort());
  expect(ORDER.filter((name) => !manifests[name].description)).toEqual([]);
});

test('packages depend toward core, which depends on nothing, as the strategies do on core alone', () => {
  const backward = ORDER.flatMap((owner, place) =>
    declaredBy(owner)
      .filter((name) => name.startsWith('@vodlab/') && !ORDER.slice(0, place).includes(name.split('/')[1]))
      .map((name) => `${owner} depends on ${name}`),
  );
  expect(backward).toEqual([]);
  expect([declaredBy('core'), declaredBy('strategies')]).toEqual([[], ['@vodlab/core']]);
});

test('a package imports only what its package.json names, and another package only as a whole', () => {
  expect(sources.flatMap(wrongImports)).toEqual([]);
});

test.each([
  ['run', "import {\n  type Point,\n} from '#vodlab/sweep';"],
  ['proxy', "const { draw } = await import('#vodlab/report');"],
  ['proxy', "import Graph from 'graphology';"],
  ['run', "export * from '../../core/src/model/world.ts';"],
  ['strategies', "import { readText } from '#vodlab/input';"],
  ['core', "import 'node:fs';"],
])('it would catch %s with %j', (owner, text) => {
  expect(wrongImports({ owner, file: `${owner}/src/index.ts`, text })).toHaveLength(1);
});

test('no files import each other in a loop, types aside', () => {
  expect(loopAmong(sources)).toBeUndefined();
  const pair = (back) => [
    { file: 'a.ts', text: "import { b } from './b.ts';" },
    { file: 'b.ts', text: back },
  ];
  expect(loopAmong(pair("import { a } from './a.ts';"))).toEqual(['a.ts', 'b.ts']);
  expect(loopAmong(pair("import type { A } from './a.ts';"))).toBeUndefined();
});

test('the model and the strategies have no clock or chance of their own', () => {
  const pure = sources.filter(({ owner }) => owner === 'core' || owner === 'strategies');
  const impure = pure.filter(({ text }) =>
    /Math\.random|Date\.now|new Date|performance\.now|set(Timeout|Interval)\(/.test(text),
  );
  expect(impure.map(({ file }) => file)).toEqual([]);
});

test.each(['dependencies', 'optionalDependencies'])("the published %s are the packages' together", (list) => {
  const pinned = (manifest) =>
    Object.entries(manifest[list] ?? {})
      .filter(([name]) => !name.startsWith('@vodlab/'))
      .map((entry) => entry.join(' '));
  const union = new Set(Object.values(manifests).flatMap(pinned));
  expect(pinned(manifestIn(root)).sort()).toEqual([...union].sort());
});

test("npm's scripts use nothing that only a POSIX shell understands", () => {
  for (const script of Object.values(manifestIn(root).scripts)) {
    for (const command of script.split(' && ')) expect(command).toMatch(/^[a-z]+( [\w./-]+)*$/);
  }
});
