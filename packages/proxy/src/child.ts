import { InputError, RunError } from '#vodlab/core';
import {
  type Answers,
  type Call,
  CHILD_ENV,
  type Command,
  dial,
  isShortage,
  type Report,
  shortageIn,
} from '#vodlab/protocol';
import { Host, type Role } from './host.ts';

const GRACE_MS = 3000;

/** Runs this process as a child of the coordinator: it answers commands until that socket or its parent goes. */
export function runChild(
  roleOf: (host: Host) => Role | Promise<Role>,
  explain = (error: unknown, _: Host) => error,
) {
  const token = process.env[CHILD_ENV.token] ?? '';
  const coordinator = dial<Call, Report>(process.env[CHILD_ENV.url] ?? '', token);
  let host: Host | undefined;

  async function answer(command: Command): Promise<Answers[keyof Answers]> {
    if (command.type === 'assign') {
      host = new Host(command, token, (report) => coordinator.send(report));
      return host.open(await roleOf(host), coordinator.localAddress);
    }
    if (!host) throw new RunError('A command came before its assignment.');
    if (command.type === 'probe') return host.probe();
    if (command.type === 'gather') return host.gather();
    if (command.type === 'glance') return host.glance();
    if (command.type === 'chain') return host.chain(command.video);
    if (command.type === 'step') await host.step(command);
    else host.learn(command.addresses);
    return null;
  }

  function fail(thrown: unknown): void {
    const where = `The process of ${host?.name ?? 'a node'}`;
    const error = isShortage(thrown) ? shortageIn(where) : host ? explain(thrown, host) : thrown;
    if (error instanceof InputError) {
      coordinator.send({
        type: 'failed',
        message: error.message,
        input: { problem: error.problem, cure: error.cure },
      });
    } else if (error instanceof RunError) coordinator.send({ type: 'failed', message: error.message });
    else {
      const message = `${where} failed: ${error instanceof Error ? error.stack : error}`;
      coordinator.send({ type: 'failed', message });
    }
  }

  coordinator.onMessage = ({ call, command }) => {
    answer(command).then((result) => coordinator.send({ type: 'reply', call, answer: result }), fail);
  };
  coordinator.onClose = () => process.exit();
  process.on('disconnect', () => process.exit());
  process.on('uncaughtException', fail);
  // Ctrl-C reaches the whole process group. The coordinator alone acts on it, and ends its children.
  process.on('SIGINT', () => {});
  // These may be meant for the group or for this process alone, so the coordinator gets time to gather its counts.
  for (const signal of ['SIGTERM', 'SIGHUP'])
    process.on(signal, () =>
      setTimeout(() => process.removeAllListeners(signal).kill(process.pid, signal), GRACE_MS),
    );
}
