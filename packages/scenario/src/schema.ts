// The one definition of a scenario, with request-keys.ts and video-keys.ts.
// Flags, help, `init`, the key reference and the JSON Schema come from it.
import type { z } from 'zod';
import {
  key,
  list,
  optionalKey,
  optionalSection,
  requiredKey,
  requiredSection,
  section,
  table,
} from './key.ts';
import * as kind from './kinds.ts';
import { requests } from './request-keys.ts';
import { strategyChoice } from './strategy-choice.ts';
import { files, videos, viewers } from './video-keys.ts';

export const SCENARIO_VERSION = 1;

const node = kind.name("a node's label or id");

const nodes = table(
  { help: 'What differs at single nodes, by label or id', example: '{ Dallas: { buffer: 2h, weight: 3 } }' },
  requiredSection(
    { help: 'One node' },
    {
      buffer: optionalKey(kind.buffer, { help: 'Its own buffer' }),
      weight: optionalKey(kind.number({ min: 0, max: 1e15 }), {
        help: 'Its share of the audience, where a node weighs 1 unless listed',
      }),
      parent: optionalKey(kind.name("a node's label or id, or origin"), {
        help: 'Whom it asks under upstream: parent. Unset: the next node with a buffer on its way to the origin',
      }),
    },
  ),
);

const links = optionalSection(
  { help: 'The links' },
  {
    capacity: optionalKey(kind.orWord(kind.capacity, 'file', 'none'), {
      help: "A limit for every link, or file for the topology's own",
      example: '45Mbps',
    }),
    between: table(
      {
        help: 'Single links, each named by its two ends',
        example: '{ Chicago-Dallas: { capacity: 100Mbps } }',
      },
      requiredSection(
        { help: 'One link' },
        { capacity: optionalKey(kind.orWord(kind.capacity, 'none'), { help: 'Its own limit' }) },
      ),
    ),
    duplex: optionalKey(kind.flag, {
      help: 'A limit counts for each direction apart. Unset: both share it',
      example: 'true',
    }),
  },
);

const server = optionalSection(
  { help: 'The video server' },
  {
    capacity: optionalKey(kind.orWord(kind.streamsOrBitrate, 'none'), {
      help: 'The most that it can send, as 900 streams or 20Gbps; a request that needs more is rejected',
      example: '900',
    }),
  },
);

const price = kind.number({ min: 0, max: 1e15 });

const prices = optionalSection(
  {
    help: 'What traffic costs, in any currency. They give the result its cost',
    example: '{ server: 3, link: 1 }',
  },
  {
    server: optionalKey(price, { help: 'The price of one Mbps as it leaves the origin. Unset: 0' }),
    link: optionalKey(price, { help: 'The price of one Mbps on each link that it crosses. Unset: 0' }),
  },
);

const faults = list(
  {
    help: 'Planned failures; those of one node or link that overlap become one',
    example: '[{ at: 3h, node: Dallas, for: 10min }, { at: 4h, link: [Chicago, Dallas], for: 1h }]',
  },
  requiredSection(
    { help: 'One failure' },
    {
      at: requiredKey(kind.time, { help: 'When it fails, from the start of the warm-up' }),
      node: optionalKey(node, { help: 'The node that fails' }),
      link: optionalKey(kind.several(2, node, 'a pair of nodes, as in [Chicago, Dallas]'), {
        help: 'Or the link that fails',
      }),
      for: optionalKey(kind.span, { help: 'How long it is down. Unset: to the end' }),
    },
  ),
);

const emulator = section(
  { help: 'How the emulator runs; the simulator needs none of it' },
  {
    clock: key(kind.choice('lockstep', 'realtime'), 'lockstep', {
      help: 'lockstep is exact on any machine; realtime measures delay and stalls',
      flag: 'clock <CLOCK>',
    }),
    speed: key(kind.number({ min: 0.001, max: 1e9 }), 1, {
      help: 'Seconds of the run to a second of wall time, on the realtime clock',
      flag: 'speed <N>',
    }),
    step: key(kind.orWord(kind.span, 'auto'), 'auto', {
      help: 'How far the clock moves at a time',
      flag: 'step <TIME>',
    }),
    scale: key(kind.orWord(kind.whole(1, 1e9), 'full', 'auto'), 'auto', {
      help: 'Real bytes that stand for a second of video; full is the true bit rate',
      flag: 'scale <BYTES>',
    }),
    processes: key(kind.orWord(kind.whole(1), 'auto'), 'auto', {
      help: 'Processes that the nodes are packed into; auto is one a node, if memory allows',
      flag: 'processes <N>',
    }),
  },
);

export const scenarioSchema = requiredSection(
  { help: 'A vodlab scenario' },
  {
    version: key(kind.whole(SCENARIO_VERSION, SCENARIO_VERSION), SCENARIO_VERSION, {
      help: 'The version of this format',
    }),
    topology: key(kind.name('a built-in name or a file'), 'ibm', {
      help: 'ibm, single, line:N, ring:N, star:N, tree:DEPTH:FANOUT, mesh:N, or a file',
      flag: 'topology <NAME|FILE>',
    }),
    origin: optionalKey(node, {
      help: "The video server's node. Unset: Chicago on ibm, else the one with the fewest mean hops",
      example: 'Chicago',
      flag: 'origin <NODE>',
    }),
    overlay: key(kind.choice('mesh', 'links'), 'mesh', {
      help: 'mesh lets any two proxies connect; with links they connect along links only, and relay',
    }),
    buffer: key(kind.buffer, '50min', {
      help: "Each proxy's buffer; also 375MB, or 10% of the catalogue",
      flag: 'buffer <SIZE>',
    }),
    upstream: key(kind.choice('origin', 'parent', 'hash'), 'origin', {
      help: "Where a cache gets what it lacks: the origin, its parent, or each video's one home among the caches",
      flag: 'upstream <RULE>',
    }),
    nodes,
    links,
    server,
    prices,
    strategy: key(strategyChoice, 'baodm', {
      help: 'A name, with options as in range-multicast:chunk=5min, or your own ./file.ts',
      flag: 'strategy <NAME>',
    }),
    videos,
    requests,
    viewers,
    files,
    faults,
    warmup: optionalKey(kind.orWord(kind.time, 'auto'), {
      help: 'Time left out of every figure; auto is as long as the run needs to settle. Unset: auto, but the longest video with faults or surges, and 0 for a log',
      example: '6h',
      flag: 'warmup <TIME>',
    }),
    duration: optionalKey(kind.span, {
      help: "Time measured after the warm-up. Unset: 4h, a day for a daily rhythm, or until a log's last viewer ends",
      example: '4h',
      flag: 'duration <TIME>',
    }),
    seed: key(kind.whole(0, Number.MAX_SAFE_INTEGER), 1, {
      help: 'Fixes the audience and every other random choice',
      flag: 'seed <N>',
    }),
    emulator,
  },
);

/** An object shaped like a scenario file. Every key is optional. */
export type ScenarioInput = z.input<typeof scenarioSchema>;

/** A scenario that has been checked, with its defaults filled in and its paths absolute. */
export type Scenario = z.output<typeof scenarioSchema>;
