// The routes under /api. Nodes and videos are named by label, and links by their place in the list.
import { InputError, parseRate, quote, suggest } from '#vodlab/core';
import type { Chain } from '#vodlab/protocol';
import { type ListedTitle, titlesOf } from './catalogue.ts';
import type { LiveCluster } from './live-cluster.ts';
import type { Levels, Moment } from './monitor.ts';

export type Body = Record<string, unknown>;
/** `name` is the rest of the path, decoded. */
export type Handler = (name: string, body: Body) => unknown;

export class NotFound extends InputError {}

/** What is played and kept of a title. Each part names its video by its place in the catalogue. */
export type TitleChain = { [Kind in keyof Chain]: (Chain[Kind][number] & { video: number })[] };

/** What does not change while the cluster runs. */
export interface ClusterFacts {
  strategy: string;
  speed: number;
  warmup: number;
  hasMedia: boolean;
  nodes: { label: string; isOrigin: boolean; bufferBytes: number }[];
  links: { a: number; b: number; capacity: number | null }[];
  videos: { name: string; length: number; bitrate: number; rendition?: string }[];
  titles: ListedTitle[];
}

export interface ClusterState extends Moment, Pick<Levels, 'requests'> {
  rate: number | null;
  nodes: { label: string; up: boolean; url: string; heldBytes: number; fullness: number }[];
  links: { up: boolean; streams: number }[];
  history: Moment[];
}

function factsOf({ plan: { setup, strategy, settings, media } }: LiveCluster): ClusterFacts {
  const { nodes, links, origin } = setup.network;
  return {
    strategy: strategy.name,
    speed: settings.speed,
    warmup: setup.warmup,
    hasMedia: media !== undefined,
    nodes: nodes.map(({ label }, node) => ({
      label,
      isOrigin: node === origin,
      bufferBytes: setup.buffers[node],
    })),
    links: links.map(({ a, b, capacity }) => ({ a, b, capacity: capacity ?? null })),
    videos: setup.videos.map(({ name, length, bitrate, rendition }) => ({
      name,
      length,
      bitrate,
      rendition,
    })),
    titles: titlesOf(setup.videos, media),
  };
}

export function stateOf(live: LiveCluster): ClusterState {
  const { heldBytes, linkStreams, verifiedBytes: _bytes, stalls: _stalls, ...totals } = live.monitor.levels();
  const { network, buffers } = live.plan.setup;
  const nodes = network.nodes.map(({ label }, node) => ({
    label,
    up: live.agenda.isUp('node', node),
    url: live.playerUrl(node),
    heldBytes: heldBytes[node],
    fullness: buffers[node] > 0 ? heldBytes[node] / buffers[node] : 0,
  }));
  const links = linkStreams.map((streams, link) => ({ up: live.agenda.isUp('link', link), streams }));
  return {
    ...totals,
    rate: live.rate,
    nodes,
    links,
    history: live.monitor.history,
  };
}

function placeOf(what: string, given: unknown, names: string[]): number {
  const isName = typeof given === 'string' || typeof given === 'number';
  const place = isName ? names.indexOf(String(given)) : -1;
  if (place >= 0) return place;
  if (!isName || given === '')
    throw new NotFound(`no ${what} is named`, `Name one, such as ${quote(names[0] ?? '0')}.`);
  throw new NotFound(`there is no ${what} ${quote(String(given))}`, suggest(String(given), names));
}

function flag(body: Body, key: string, otherwise?: boolean): boolean {
  const value = body[key] ?? otherwise;
  if (typeof value === 'boolean') return value;
  throw new InputError(`${key} must be true or false`, `Send a body like {"${key}": false}.`);
}

/** A route refuses what it would not use: more path than it takes, or a key that it does not know. */
function route(takes: { name?: true; keys?: string[] }, handle: Handler): Handler {
  const { keys = [] } = takes;
  return (name, body) => {
    if (name !== '' && !takes.name)
      throw new NotFound(`there is no ${quote(name)} here`, 'Take it off the path.');
    const unknown = Object.keys(body).find((key) => !keys.includes(key));
    if (unknown === undefined) return handle(name, body);
    throw new InputError(
      `the key ${quote(unknown)} is not known`,
      keys.length > 0 ? suggest(unknown, keys) : 'Send no body.',
    );
  };
}

/** By method and the first part of the path. All but GET need the token. */
export function routesOf(live: LiveCluster, result: () => Promise<unknown>): Map<string, Handler> {
  const facts = factsOf(live);
  const labels = facts.nodes.map(({ label }) => label);
  const node = (label: unknown) => placeOf('node', label, labels);
  const link = (place: unknown) => placeOf('link', place, Object.keys(facts.links));
  // A name stands for a title, or else for one of its videos.
  const named = [
    ...facts.titles,
    ...facts.titles.flatMap(({ videos, choices }) =>
      videos.map((video) => ({
        name: facts.videos[video].name,
        videos: [video],
        choices: [choices.find((choice) => choice.video === video) ?? { video }],
      })),
    ),
  ];
  const names = named.map(({ name }) => name);
  const title = (name: unknown) => named[placeOf('video', name, names)];

  async function chainOf(name: string): Promise<TitleChain> {
    const { videos } = title(name);
    const chains = await Promise.all(videos.map((video) => live.monitor.chain(video)));
    return {
      viewers: chains.flatMap(({ viewers }, at) =>
        viewers.map((viewer) => ({ ...viewer, video: videos[at] })),
      ),
      holdings: chains.flatMap(({ holdings }, at) =>
        holdings.map((holding) => ({ ...holding, video: videos[at] })),
      ),
    };
  }

  async function removeViewer(id: string): Promise<void> {
    if (/^\d+$/.test(id) && (await live.removeViewer(Number(id)))) return;
    throw new NotFound(`no viewer ${quote(id)} is playing`, 'GET /api/videos/NAME lists those who are.');
  }

  return new Map<string, Handler>([
    ['GET cluster', route({}, () => facts)],
    ['GET state', route({}, () => stateOf(live))],
    ['GET result', route({}, result)],
    ['GET videos', route({ name: true }, chainOf)],
    ['PUT rate', route({ keys: ['rate'] }, (_, body) => live.setRate(parseRate(body.rate)))],
    [
      'POST viewers',
      route({ keys: ['node', 'video', 'buffered'] }, (_, body) => ({
        id: live.addViewer(node(body.node), title(body.video).choices[0], flag(body, 'buffered', false)),
      })),
    ],
    ['DELETE viewers', route({ name: true }, removeViewer)],
    [
      'PUT nodes',
      route({ name: true, keys: ['up'] }, (label, body) => live.setUp('node', node(label), flag(body, 'up'))),
    ],
    [
      'PUT links',
      route({ name: true, keys: ['up'] }, (place, body) => live.setUp('link', link(place), flag(body, 'up'))),
    ],
  ]);
}
