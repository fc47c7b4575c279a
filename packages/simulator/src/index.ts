export { type Mark, PilotRun } from './pilot.ts';
export { collect, runSimulator } from './simulate.ts';
