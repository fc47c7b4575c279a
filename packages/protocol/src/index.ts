export * from './addresses.ts';
export * from './descriptors.ts';
export * from './live.ts';
export * from './messages.ts';
export * from './orders.ts';
export * from './scale.ts';
export * from './sockets.ts';
