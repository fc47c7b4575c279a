export { Agenda } from './agenda.ts';
export { cannotListen } from './cannot-listen.ts';
export { runRealTime } from './clocks.ts';
export { Cluster } from './cluster.ts';
export type { Placement } from './crew.ts';
export { runEmulator } from './emulate.ts';
export { lendMachine } from './hosts/lend.ts';
export type { Member } from './member.ts';
export { type EmulatorSettings, type Sizing, sizeCluster } from './sizing.ts';
