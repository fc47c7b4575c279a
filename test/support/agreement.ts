import { expect } from 'vitest';
import { sum } from '#vodlab/core';

/** Each is rounded to a whole bit a second. */
function expectBitratesToAddUp({ links, backbone, serverBitrate, bytes, series }) {
  const onLinks = sum(links, ({ forward, backward }) => forward.meanBitrate + backward.meanBitrate);
  expect(Math.abs(onLinks - backbone.meanBitrate)).toBeLessThanOrEqual(links.length + 1);
  const period = sum(series, ({ seconds }) => seconds);
  expect(Math.abs(serverBitrate.mean - (8 * bytes.origin) / period)).toBeLessThanOrEqual(
    1 + serverBitrate.mean * 1e-8,
  );
}

/** The two engines admit the same viewers, and agree on streams within a share of the simulator's figure. */
export function expectAgreement(emulated, simulated, share = 0.01) {
  const near = (pick) => {
    const [ours, theirs] = [pick(emulated), pick(simulated)];
    expect(Math.abs(ours - theirs), `${pick}: ${ours} against ${theirs}`).toBeLessThanOrEqual(
      share * theirs + 1e-4,
    );
  };
  expect(simulated.seconds.delivered).toBeGreaterThan(0);
  expect(emulated.requests).toEqual(simulated.requests);
  near((figures) => figures.serverStreams.mean);
  near((figures) => figures.backbone.meanStreams);
  near((figures) => figures.bytes.origin);
  near((figures) => figures.bytes.delivered);
  near((figures) => figures.buffer.meanUtilisation);
  near((figures) => figures.serverBitrate.p95);
  near((figures) => sum(figures.links, ({ forward }) => forward.meanBitrate));
  // Hits may be few, so they are measured against all that was played.
  for (const [node, { cache }] of simulated.nodes.entries()) {
    for (const [audience, { hitBytes, bytes, ...counts }] of Object.entries(cache ?? {})) {
      const measured = emulated.nodes[node].cache[audience];
      expect(measured).toMatchObject(counts);
      const error = Math.abs(measured.hitBytes - hitBytes) + Math.abs(measured.bytes - bytes);
      expect(error).toBeLessThanOrEqual((share * simulated.bytes.delivered) / 10);
    }
  }
  for (const figures of [emulated, simulated]) expectBitratesToAddUp(figures);
}

/** The figures that must not depend on the emulator's step. */
export function countsOf({ serverStreams, seconds, bytes, requests, viewers, backbone, links }) {
  return { serverStreams, seconds, bytes, requests, viewers, backbone, links };
}
