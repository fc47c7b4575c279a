import { hostname } from 'node:os';
import { InputError, printable, RunError } from '#vodlab/core';
import { thisBuild } from '#vodlab/input';
import { dial } from '#vodlab/protocol';
import { type Launched, launchLocally } from '../launch.ts';
import { type BorrowerMessage, converse, type LenderMessage } from './lending.ts';

interface LendControl {
  signal?: AbortSignal;
  onJoined?(): void;
}

/** Runs proxies for the coordinator at a URL until it is done. They end when it does, or vanishes. */
export async function lendMachine(joinUrl: string, { signal, onJoined }: LendControl = {}): Promise<void> {
  const url = URL.canParse(joinUrl) ? new URL(joinUrl) : undefined;
  const token = url?.searchParams.get('token');
  if (url?.protocol !== 'ws:' || !token) {
    const cure = 'Copy the whole URL that --remote prints, with its token.';
    throw new InputError('this is not the URL of a waiting cluster', cure, { file: '--join' });
  }
  const coordinator = dial<BorrowerMessage, LenderMessage>(`ws://${url.host}`, token);
  const children = new Map<string, Launched>();

  function launch(port: number, path: string, token: string): void {
    const child = launchLocally('proxy', `ws://${url?.hostname}:${port}${path}`, token);
    children.set(path, child);
    const exited = (cause: string) => coordinator.send({ type: 'exited', path, cause });
    child.pid.then(
      (pid) => coordinator.send({ type: 'started', path, pid }),
      (error) => exited(error.message),
    );
    void child.exited.then(exited);
  }

  try {
    await new Promise<void>((resolve, reject) => {
      let joined = false;
      signal?.addEventListener('abort', () => reject(signal.reason));
      const hear = (message: BorrowerMessage) => {
        if (message.type === 'launch') launch(message.port, message.path, token);
        else if (message.type === 'kill') children.get(message.path)?.kill();
        else if (message.type === 'farewell') resolve();
        else if (message.type === 'refused') reject(new RunError(printable(message.reason)));
        else if (message.type === 'welcome') {
          joined = true;
          onJoined?.();
        }
      };
      converse(coordinator, hear, (reason) => {
        const cause = coordinator.refusedWith === 401 ? 'it refused the token' : reason;
        const what = joined ? 'Lost the coordinator' : 'Could not join the coordinator';
        reject(new RunError(`${what} at ${url.host}: ${cause}.`));
      });
      coordinator.send({ type: 'hello', version: thisBuild(), hostname: hostname() });
    });
  } finally {
    for (const child of children.values()) child.kill();
    coordinator.close();
  }
}
