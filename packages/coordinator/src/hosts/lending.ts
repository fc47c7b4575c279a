// What a coordinator and a machine that is lent to it say to each other.
import type { Connection } from '#vodlab/protocol';

export type LenderMessage =
  | { type: 'hello'; version: string; hostname: string }
  | { type: 'started'; path: string; pid: number }
  | { type: 'exited'; path: string; cause: string }
  | { type: 'beat' };

export type BorrowerMessage =
  | { type: 'welcome' }
  | { type: 'refused'; reason: string }
  /** A proxy process, which is to call the coordinator at this port and path. */
  | { type: 'launch'; port: number; path: string }
  | { type: 'kill'; path: string }
  | { type: 'farewell' }
  | { type: 'beat' };

const SILENT_SECONDS = 8;

/**
 * A machine that vanishes closes no socket, so both ends beat each second and close on silence.
 * It counts its own beats rather than wall time, so that a pause of this process is not the other's fault.
 */
export function converse<Incoming extends { type: string }>(
  connection: Connection<Incoming, { type: 'beat' }>,
  hear: (message: Incoming) => void,
  gone: (reason: string) => void,
): void {
  let unanswered = 0;
  const timer = setInterval(() => {
    if (++unanswered > SILENT_SECONDS) connection.close();
    else connection.send({ type: 'beat' });
  }, 1000);
  connection.onMessage = (message) => {
    unanswered = 0;
    hear(message);
  };
  connection.onClose = (reason) => {
    clearInterval(timer);
    gone(unanswered > SILENT_SECONDS ? `silent for ${SILENT_SECONDS} s` : reason);
  };
}
