// The routes under /api. Nodes and videos are named by label, and links by their place in the list.
import { InputError, parseRate, quote, suggest } from '#vodlab/core';
import type { LiveCluster } from './live-cluster.ts';
import type { Levels, Moment } from './monitor.ts';

export type Body = Record<string, unknown>;
/** `name` is the rest of the path, decoded. */
export type Handler = (name: string, body: Body) => unknown;

export class NotFound extends InputError {}

/** What does not change while the cluster runs. */
export interface ClusterFacts {
  strategy: string;
  speed: number;
  warmup: number;
  hasMedia: boolean;
  nodes: { label: string; isOrigin: boolean; bufferBytes: number }[];
  links: { a: number; b: number; capacity: number | null }[];
  videos: { name: string; length: number }[];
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
    videos: setup.videos.map(({ name, length }) => ({ name, length })),
  };
}

export function stateOf(live: LiveCluster): ClusterState {
  const { time, serverStreams, viewers, requests, heldBytes, linkStreams } = live.monitor.levels();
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
    time,
    rate: live.rate,
    serverStreams,
    viewers,
    requests,
    nodes,
    links,
    history: live.monitor.history,
  };
}

function placeOf(what: string, given: unknown, names: string[]): number {
  const place = names.indexOf(String(given));
  if (place >= 0) return place;
  throw new NotFound(`there is no ${what} ${quote(String(given))}`, suggest(String(given), names));
}

function flag(body: Body, key: string, otherwise?: boolean): boolean {
  const value = body[key] ?? otherwise;
  if (typeof value === 'boolean') return value;
  throw new InputError(`${key} must be true or false`, `Send a body like {"${key}": false}.`);
}

/** By method and the first part of the path. All but GET need the token. */
export function routesOf(live: LiveCluster, result: () => Promise<unknown>): Map<string, Handler> {
  const facts = factsOf(live);
  const node = (label: unknown) =>
    placeOf(
      'node',
      label,
      facts.nodes.map(({ label }) => label),
    );
  const video = (name: unknown) =>
    placeOf(
      'video',
      name,
      facts.videos.map(({ name }) => name),
    );
  const link = (place: unknown) => placeOf('link', place, Object.keys(facts.links));
  return new Map<string, Handler>([
    ['GET cluster', () => facts],
    ['GET state', () => stateOf(live)],
    ['GET result', result],
    ['GET videos', (name) => live.chain(video(name))],
    ['PUT rate', (_, body) => live.setRate(parseRate(body.rate))],
    [
      'POST viewers',
      (_, body) => ({
        id: live.addViewer(node(body.node), video(body.video), flag(body, 'buffered', false)),
      }),
    ],
    ['DELETE viewers', (id) => live.agenda.stop(Number(id))],
    ['PUT nodes', (label, body) => live.setUp('node', node(label), flag(body, 'up'))],
    ['PUT links', (place, body) => live.setUp('link', link(place), flag(body, 'up'))],
  ]);
}
