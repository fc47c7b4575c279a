// `npm run generate` writes these files again.
import { expect, test } from 'vitest';
import { readYaml } from '#vodlab/input';
import { keyReference, scenarioJsonSchema, scenarioTemplate } from './documents.ts';
import { checkScenario, draftOf, withSetting } from './index.ts';
import { allKeys } from './keys.ts';

test('the reference of keys is that of the schema', async () => {
  await expect(keyReference()).toMatchFileSnapshot('../../../docs/scenario-keys.md');
});

test('so is the JSON Schema', async () => {
  await expect(`${JSON.stringify(scenarioJsonSchema(), null, 2)}\n`).toMatchFileSnapshot(
    '../../../scenario.schema.json',
  );
});

test('every example is a valid value of its key', async () => {
  const examples = allKeys.filter(({ note }) => note.example !== undefined);
  expect(examples.length).toBeGreaterThan(15);
  for (const { path, note } of examples) {
    await checkScenario(withSetting(draftOf(), path.join('.'), note.example));
  }
});

test("the commented file's keys are valid once their marks are taken off", async () => {
  const text = scenarioTemplate().replace(/^( *)# (?= *(?!skew)[a-z]\w*:( |$))/gm, '$1');
  const scenario = await checkScenario(draftOf(readYaml(text).value));
  expect(scenario).toMatchObject({
    links: { capacity: '45Mbps' },
    viewers: { watch: '5min' },
    files: { decimal: 'comma' },
  });
});
