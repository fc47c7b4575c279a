import { afterEach, expect, test, vi } from 'vitest';
import { watch } from './watchdog.ts';

afterEach(() => vi.unstubAllGlobals());

/** Timers as Node has them: after a pause of any length, each that is due fires once. */
function pausableClock() {
  const timers = new Set();
  let now = 0;
  const start = (repeats) => (fire, ms) => {
    const timer = { fire, ms, repeats, due: now + ms };
    timers.add(timer);
    return timer;
  };
  vi.stubGlobal('setTimeout', start(false));
  vi.stubGlobal('setInterval', start(true));
  for (const name of ['clearTimeout', 'clearInterval']) vi.stubGlobal(name, (timer) => timers.delete(timer));
  return async (seconds) => {
    now += 1000 * seconds;
    for (const timer of [...timers].filter(({ due }) => due <= now)) {
      timer.due = now + timer.ms;
      if (!timer.repeats) timers.delete(timer);
      timer.fire();
    }
    await new Promise(setImmediate);
  };
}

test('a suspension is no silence, and a minute of waiting awake is', async () => {
  const jump = pausableClock();
  const never = new Promise(() => {});
  const crew = { members: [{ name: 'node "a"', call: () => never }], guard: (work) => work, fail: vi.fn() };
  void watch(crew, {}, 0, never);
  await jump(1);
  await jump(90);
  expect(crew.fail).not.toHaveBeenCalled();
  for (let second = 0; second < 60; second++) await jump(1);
  expect(crew.fail.mock.calls[0][0].message).toMatch(/node "a" has not answered for 60 s/);
});
