export { runLive } from './run-live.ts';
export type { Ready } from './serve.ts';
