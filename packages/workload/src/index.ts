export { MOST_VIDEOS } from './limits.ts';
export {
  type AudienceProfile,
  describeAudience,
  type Part,
  type TitleProfile,
} from './log/describe/profile.ts';
export type { LogFacts } from './log/replay.ts';
export { LoggedSites } from './log/sites.ts';
export { prepareWorkload } from './prepare.ts';
export { randomStream } from './random.ts';
export type * from './spec.ts';
export { viewerCounter } from './viewer-counter.ts';
