import { fork } from 'node:child_process';
import { installedPath } from '#vodlab/input';
import { CHILD_ENV, isShortage, shortageIn } from '#vodlab/protocol';

export interface Launched {
  /** Rejects if there is no file descriptor for the process. Any other failure to start is told by `exited`. */
  pid: Promise<number>;
  /** Resolves, with the cause, when the process is gone. */
  exited: Promise<string>;
  kill(): void;
}

/** Starts a child that will call the coordinator at a URL. Whatever it prints goes to standard error. */
export function launchLocally(program: 'proxy' | 'origin', url: string, token: string): Launched {
  const child = fork(installedPath(`dist/${program}.js`), {
    // A child speaks no TLS, and loading certificates would be a good part of its start.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, [CHILD_ENV.url]: url, [CHILD_ENV.token]: token },
    // Many processes share the cores, so helper threads would only get in each other's way.
    execArgv: ['--single-threaded-gc', '--max-semi-space-size=8'],
    stdio: ['ignore', 2, 2, 'ipc'],
  });
  const pid = new Promise<number>((resolve, reject) => {
    child.on('spawn', () => resolve(child.pid as number));
    child.on(
      'error',
      (error) => isShortage(error) && reject(shortageIn('The process that starts the proxies')),
    );
  });
  const exited = new Promise<string>((resolve) => {
    child.on('exit', (status, signal) => resolve(signal ? `killed by ${signal}` : `exit status ${status}`));
    child.on('error', (error) => resolve(error.message));
  });
  return { pid, exited, kill: () => child.pid !== undefined && child.kill('SIGKILL') };
}
