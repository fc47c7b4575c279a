import { defineStrategy } from '#vodlab/core';

/** Takes every kind of action at random, all within the laws, to reach corners that no real strategy does. */
export const erratic = (scope) =>
  defineStrategy({
    name: `erratic-${scope}`,
    scope,
    create({ view, act }) {
      let sources = [];
      const chance = (share) => view.random() < share;
      const any = (list) => list[Math.floor(view.random() * list.length)];
      const note = (source) => source && sources.push(source) && source;
      const running = (source) => source.kind === 'stream' && source.position < source.to;
      const isOwn = (source) => view.nodes.includes(source.node) && !source.memo;

      function record(stream, length) {
        if (!running(stream) || !isOwn(stream) || !view.network.isUp(stream.node)) return undefined;
        const { video, node, position } = stream;
        const bytes = length ? video.peakBytes(length) : video.bytesBetween(position, position + 200);
        if (bytes > view.free(node)) return undefined;
        return note(length ? act.window(stream, length) : act.pin(stream, { to: position + 200 }));
      }

      function serve(viewer, source) {
        const gap = viewer.start - source.start;
        const holding = source.kind === 'stream' && gap > 0 ? record(source, gap) : source;
        if (!holding?.open || holding.memo === 'holed' || gap < 0 || gap > holding.length) return;
        if (Math.max(holding.from, viewer.position) >= holding.to) return;
        act.feed(
          viewer.stream,
          chance(0.3) ? note(act.relay(holding, any(view.nodes), { delay: gap })) : holding,
        );
      }

      function reshape(pin) {
        const { video, from, to, position, node } = pin;
        if (position < to && video.bytesBetween(to, to + 90) <= view.free(node)) act.extend(pin, to + 90);
        const [start, end] = [view.random(), view.random()]
          .sort()
          .map((share) => from + share * (position - from));
        if (act.drop(pin, { from: chance(0.3) ? from : start, to: end })) pin.memo = 'holed';
      }

      function meddle() {
        const source = any(sources);
        if (!source?.open || source.kind === 'stream') return;
        if (chance(0.4)) act.close(source);
        else if (source.kind === 'pin' && chance(0.7)) reshape(source);
        else if (chance(0.5)) act.freeze(source);
        else act.end(source, source.from + view.random() * (source.to - source.from));
      }

      (function tick() {
        const channel = act.channel(view.videos[0]);
        if (channel) note(act.relay(channel, any(view.nodes)));
        note(act.open(any(view.videos), any(view.nodes), { from: 10, to: 250 }));
        act.at(900 * (Math.floor(view.now / 900) + 1), tick);
      })();

      return {
        arrive(viewer) {
          sources = sources.filter((source) => source.open);
          const same = sources.filter((source) => source.video === viewer.video);
          const stream = any(same.filter((source) => running(source) && source.start < viewer.start));
          if (viewer.buffered && stream && chance(0.5)) {
            viewer.stream.memo = 'private';
            act.listen(viewer, stream);
            return;
          }
          for (const source of same) if (chance(0.4)) serve(viewer, source);
          if (chance(0.4)) record(viewer.stream, chance(0.5) ? 0 : 60 * view.random() + 1);
          note(viewer.stream);
          act.watch(viewer, viewer.position + 300 * view.random());
        },
        reach(viewer) {
          if (chance(0.2)) act.unfeed(viewer.stream);
          meddle();
        },
        leave(viewer) {
          if (!viewer.stream.memo && chance(0.5)) act.keep(viewer.stream);
          meddle();
        },
      };
    },
  });
