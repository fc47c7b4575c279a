import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EventQueue, Turn } from './event-queue.ts';

const ITEMS = 100;
const step = fc.record({
  does: fc.constantFrom('schedule', 'schedule', 'schedule', 'remove', 'moveOn', 'moveOn', 'take'),
  at: fc.nat(ITEMS - 1),
  turn: fc.constantFrom(Turn.Position, Turn.Position, Turn.Departure, Turn.Ending, Turn.Switch),
  // Mostly one period, as viewers of equal segments have, so that the lanes fill.
  after: fc.constantFrom(6, 6, 6, 6, 0, 1, 9),
});

test('events come by time, turn and id, whether they wait in a lane or in the heap', () => {
  fc.assert(
    fc.property(fc.array(step, { minLength: 400, maxLength: 800 }), (steps) => {
      const queue = new EventQueue();
      const items = Array.from({ length: ITEMS }, (_, id) => ({ id, slot: -1 }));
      const events = new Map();
      const first = () =>
        [...events.values()].sort((a, b) => a.time - b.time || a.turn - b.turn || a.item.id - b.item.id)[0];
      const [got, due] = [[], []];
      let now = 0;
      for (const { does, at, turn, after } of steps) {
        const event = does === 'moveOn' || does === 'take' ? first() : undefined;
        const item = event?.item ?? items[at];
        now = event?.time ?? now;
        const time = now + after;
        if (does === 'schedule') queue.schedule(item, time, turn);
        else if (does === 'moveOn') queue.moveOn(item, time);
        else queue.remove(item);
        if (does === 'remove' || does === 'take') events.delete(item);
        else events.set(item, { item, time, turn: does === 'moveOn' ? Turn.Position : turn });
        const [next, expected] = [queue.peek(), first()];
        got.push(next && `${next.id} ${queue.nextTime} ${queue.nextTurn}`);
        due.push(expected && `${expected.item.id} ${expected.time} ${expected.turn}`);
      }
      expect(got).toEqual(due);
      expect(new Set(queue.filter(() => true))).toEqual(new Set(events.keys()));
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('a lane keeps its order as it grows', () => {
  const queue = new EventQueue();
  const items = Array.from({ length: 300 }, (_, id) => ({ id, slot: -1 }));
  for (const item of items) queue.schedule(item, item.id, Turn.Position);
  const order = Array.from({ length: 600 }, () => {
    const item = queue.peek();
    queue.moveOn(item, queue.nextTime + items.length);
    return item;
  });
  expect(order).toEqual([...items, ...items]);
});
