export { checkScenario } from './check.ts';
export { scenarioTemplate, scenarioYaml } from './documents.ts';
export { type Draft, draftOf, forKey, readDraft, rivalOf, withSetting, writtenAt } from './draft.ts';
export { pathOf, scenarioFlags } from './keys.ts';
export { mapPaths } from './paths.ts';
export { type Prepared, prepareScenario, type Reading } from './prepare.ts';
export type { Scenario, ScenarioInput } from './schema.ts';
