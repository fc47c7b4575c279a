// Setups written by hand or drawn from a seed, for tests below the level of scenario files.
import { leavingTime, snap } from '#vodlab/core';
import { runSimulator } from '#vodlab/simulator';

/** At the default bit rate a second of video is this many bytes. */
export const SECOND = 125_000;

/**
 * A line of `nodes` nodes with the origin at node 0, unless `links` (pairs) says otherwise. `buffer` is
 * in seconds, for each node or for all. `videos` are lengths or specs. A request is a time, or an object
 * with any fields of a Request. The run ends with the last viewer. Other keys go into the Setup.
 */
export function smallCase({
  nodes = 1,
  links = Array.from({ length: nodes - 1 }, (_, node) => [node, node + 1]),
  linkCapacity = undefined,
  buffer = 0,
  videos = [100],
  requests = [],
  options = {},
  ...rest
}) {
  const specs = videos.map((video, id) => ({
    name: `v${id}`,
    bitrate: 8 * SECOND,
    ...(typeof video === 'number' ? { length: video } : video),
  }));
  const full = requests.map((request, id) => {
    const given = typeof request === 'number' ? { time: request } : request;
    const to = snap(specs[given.video ?? 0].length);
    return { id, node: 0, video: 0, buffered: false, from: 0, to, ...given, time: snap(given.time) };
  });
  const setup = {
    network: {
      nodes: Array.from({ length: nodes }, (_, node) => ({ label: `n${node}` })),
      links: links.map(([a, b]) => ({
        a,
        b,
        latency: 0.005,
        ...(linkCapacity ? { capacity: linkCapacity } : {}),
      })),
      origin: 0,
    },
    overlay: 'mesh',
    buffers: Array.from({ length: nodes }, (_, node) => Math.round((buffer[node] ?? buffer) * SECOND)),
    videos: specs,
    strategy: { name: '', options },
    faults: [],
    warmup: 0,
    end: full.reduce((last, request) => Math.max(last, leavingTime(request)), 1),
    seed: 1,
    ...rest,
  };
  return { setup, requests: full };
}

/** The setup of a case under a strategy. Options given here win over the case's own. */
export function withStrategy({ setup }, strategy, options = setup.strategy.options) {
  return { ...setup, strategy: { name: strategy.name, options } };
}

export async function simulateCase(strategy, testCase, options = undefined) {
  const setup = withStrategy(testCase, strategy, options);
  return (await runSimulator(setup, () => [testCase.requests], strategy)).figures;
}

export const simulateSmall = (strategy, description) => simulateCase(strategy, smallCase(description));

export function seededRandom(seed) {
  let state = Math.imul(seed + 1, 0x2c1b3c6d);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

/**
 * Two hours of a small, busy network. Features to switch on: `restless` (stops and skips), `vbr`,
 * `buffered`, `limits`, `relayed` (overlay: links) and `faults`; `nodes` fixes the network's size.
 */
export function randomCase(seed, features = {}) {
  const random = seededRandom(seed);
  const between = (low, high) => low + random() * (high - low);
  const pick = (count) => Math.floor(random() * count);
  const nodes = features.nodes ?? 2 + pick(4);
  const links = Array.from({ length: nodes - 1 }, (_, node) => [pick(node + 1), node + 1]);
  if (nodes > 2 && links.at(-1)[0] !== 0) links.push([0, nodes - 1]);

  const videos = Array.from({ length: 2 + pick(5) }, () => {
    const length = 60 * (5 + pick(20)) + (pick(2) ? pick(60) : 0);
    const bitrate = 500_000 * (1 + pick(3));
    if (!features.vbr) return { length, bitrate };
    let scene = 1;
    const sizes = Float64Array.from({ length }, () => {
      if (random() < 0.1) scene = between(0.3, 2.5);
      return Math.round((scene * bitrate) / 8);
    });
    return { length, bitrate, sizes };
  });

  const [warmup, end, rate] = [600, 7200, between(0.03, 0.1)];
  const buffered = features.buffered ? 0.7 : 0;
  const requests = [];
  for (let time = 0; time < end; time += random() < 0.03 ? 0 : -Math.log(1 - random()) / rate) {
    const video = Math.floor(random() ** 2 * videos.length);
    const request = { time, video, node: pick(nodes), buffered: random() < buffered };
    const [first, second, third] = [0, 1, 2].map((k) =>
      snap((between(k + 0.01, k + 0.99) * videos[video].length) / 3),
    );
    if (features.restless && random() < 0.3) request.skip = { from: first, to: second };
    if (features.restless && random() < 0.3)
      request.to = request.skip ? third : [first, second, third][pick(3)];
    requests.push(request);
  }

  const faults = [];
  for (let time = between(300, 1500); features.faults && time < end; time += between(300, 2500)) {
    const target = links.length > 0 && pick(2) ? ['link', pick(links.length)] : ['node', pick(nodes)];
    if (faults.some(({ kind, index }) => kind === target[0] && index === target[1])) continue;
    const change = { kind: target[0], index: target[1] };
    faults.push({ ...change, time: snap(time), up: false });
    faults.push({ ...change, time: snap(time + between(20, 1500)), up: true });
  }

  const share = (video) => Math.sqrt((video + 1) / videos.length) - Math.sqrt(video / videos.length);
  return smallCase({
    nodes,
    links,
    videos,
    requests,
    warmup,
    end,
    seed,
    buffer: Array.from({ length: nodes }, () => Math.round(between(100, 1500))),
    faults: faults.sort((a, b) => a.time - b.time),
    overlay: features.relayed ? 'links' : 'mesh',
    demand: {
      rate,
      buffered,
      videoShares: videos.map((_, id) => share(id)),
      nodeShares: Array(nodes).fill(1 / nodes),
    },
    ...(features.limits ? { serverCapacity: 10 + pick(30), linkCapacity: 1e6 * (5 + pick(15)) } : {}),
  });
}

/** A case whose caches ask each other. A node's parent is the other end of the link that first reaches it. */
export function withUpstream(testCase, rule) {
  const { links, nodes } = testCase.setup.network;
  const parents = nodes.map((_, node) => links.find(({ b }) => b === node)?.a ?? -1);
  const upstream = { origin: undefined, parent: { rule, parents }, hash: { rule } }[rule];
  return { ...testCase, setup: { ...testCase.setup, upstream } };
}
