export { MOST_VIDEOS } from './limits.ts';
export { prepareWorkload } from './prepare.ts';
export { randomStream } from './random.ts';
export type * from './spec.ts';
export { viewerCounter } from './viewer-counter.ts';
