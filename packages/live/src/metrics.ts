import { Counter, Gauge, Registry } from 'prom-client';
import { stateOf } from './api.ts';
import type { LiveCluster } from './live-cluster.ts';

type Series = [labels: Record<string, string>, value: number][];

/** The cluster's levels, in Prometheus's text format. */
export async function metricsOf(live: LiveCluster): Promise<{ type: string; body: string }> {
  const registry = new Registry();
  const add = (Kind: typeof Gauge | typeof Counter, name: string, help: string, values: Series | number) => {
    const series: Series = typeof values === 'number' ? [[{}, values]] : values;
    const labelNames = Object.keys(series[0]?.[0] ?? {});
    const metric = new Kind({ name: `vodlab_${name}`, help, labelNames, registers: [registry] });
    for (const [labels, value] of series) metric.inc(labels, value);
  };
  const { time, serverStreams, serverBitrate, viewers, unicastStreams, requests, nodes, links } =
    stateOf(live);
  const { verifiedBytes, stalls } = live.monitor.levels();
  const byNode = (pick: (node: (typeof nodes)[number]) => number): Series =>
    nodes.map((node) => [{ node: node.label }, pick(node)]);
  const byLink = (pick: (link: (typeof links)[number]) => number): Series =>
    live.plan.setup.network.links.map(({ a, b }, link) => [
      { source: nodes[a].label, target: nodes[b].label },
      pick(links[link]),
    ]);
  const byOutcome: Series = Object.entries(requests).map(([outcome, count]) => [{ outcome }, count]);

  add(Gauge, 'time_seconds', 'Seconds of the run so far', time);
  add(Gauge, 'server_streams', 'Streams leaving the origin', serverStreams);
  add(Gauge, 'server_bits_per_second', 'Bit rate leaving the origin', serverBitrate);
  add(Gauge, 'viewers', 'Viewers playing', viewers);
  add(Gauge, 'unicast_streams', 'Streams that unicast would need', unicastStreams);
  add(Counter, 'requests_total', 'Requests; rejected, lost and delayed ones have also arrived', byOutcome);
  add(Counter, 'verified_bytes_total', 'Real bytes that viewers have checked', verifiedBytes);
  add(Counter, 'stalls_total', 'Times that a player ran dry', stalls);
  add(
    Gauge,
    'node_up',
    'Whether a node is up',
    byNode(({ up }) => Number(up)),
  );
  add(
    Gauge,
    'node_buffer_bytes',
    'Bytes in a buffer, at the true bit rate',
    byNode(({ heldBytes }) => heldBytes),
  );
  add(
    Gauge,
    'link_up',
    'Whether a link is up',
    byLink(({ up }) => Number(up)),
  );
  add(
    Gauge,
    'link_streams',
    'Streams on a link',
    byLink(({ streams }) => streams),
  );
  return { type: registry.contentType, body: await registry.metrics() };
}
