export { explainFailure } from './explain-failure.ts';
export { isPlugIn } from './is-plug-in.ts';
export { loadStrategy } from './load-strategy.ts';
