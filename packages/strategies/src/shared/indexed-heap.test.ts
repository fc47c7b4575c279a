import fc from 'fast-check';
import { expect, test } from 'vitest';
import { IndexedHeap } from './indexed-heap.ts';

const change = fc.record({ at: fc.nat(19), key: fc.option(fc.nat(9)) });

// A viewer who leaves changes two gaps, and the heap hears of them one after the other.
test('items come out in order, however many keys change before the heap hears of any', () => {
  const rounds = fc.array(fc.array(change, { maxLength: 8 }), { minLength: 10, maxLength: 30 });
  fc.assert(
    fc.property(rounds, (rounds) => {
      const items = Array.from({ length: 20 }, (_, id) => ({ id, key: null, slot: -1 }));
      const heap = new IndexedHeap(
        ({ key }) => key,
        ({ id }) => id,
      );
      for (const changes of rounds) {
        for (const { at, key } of changes) items[at].key = key;
        for (const { at } of changes) heap[items[at].key === null ? 'remove' : 'put'](items[at]);
      }
      const drained = [];
      for (; heap.first; heap.remove(heap.first)) drained.push(heap.first);
      expect(drained).toEqual(items.filter(({ key }) => key !== null).sort((a, b) => a.key - b.key));
    }),
    { seed: 1 },
  );
});
