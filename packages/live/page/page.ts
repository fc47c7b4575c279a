import type { MapLayout } from '#vodlab/report';
import type { ClusterFacts, ClusterState, TitleChain } from '../src/api.ts';
import { drawChain, drawHistory } from './charts.ts';
import { bitrate, byId, clockTime, figure, notify, offer } from './dom.ts';
import { drawMap } from './map.ts';
import { Player } from './player.ts';

const REFRESH_MS = 1000;
/** The page's path is the token, and so is the start of every call. */
const base = location.pathname.replace(/\/+$/, '');

async function call<Answer>(path: string, method = 'GET', body?: object): Promise<Answer> {
  const response = await fetch(base + path, { method, body: body && JSON.stringify(body) });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

const [facts, layout] = await Promise.all([call<ClusterFacts>('/api/cluster'), call<MapLayout>('/map.json')]);
let state = await call<ClusterState>('/api/state');

function choiceOf(id: string, names: string[]): HTMLSelectElement {
  const select = byId<HTMLSelectElement>(id);
  for (const name of names) select.add(new Option(name));
  select.addEventListener('change', labelButtons);
  return select;
}

const choices = {
  node: choiceOf(
    'node',
    facts.nodes.map(({ label }) => label),
  ),
  link: choiceOf(
    'link',
    facts.links.map(({ a, b }) => `${facts.nodes[a].label} – ${facts.nodes[b].label}`),
  ),
  video: choiceOf(
    'video',
    facts.titles.map(({ name }) => name),
  ),
  rendition: byId<HTMLSelectElement>('rendition'),
};
const chosenNode = () => state.nodes[choices.node.selectedIndex];
const chosenLink = () => state.links[choices.link.selectedIndex];
const chosenTitle = () => facts.titles[choices.video.selectedIndex];
const chosenVideo = () => chosenTitle().choices[choices.rendition.selectedIndex].video;

function offerRenditions(): void {
  const names = chosenTitle().choices.map(({ video }) => facts.videos[video].rendition ?? '');
  offer(choices.rendition, names);
}

function labelButtons(): void {
  byId('toggle-node').textContent = `${chosenNode().up ? 'Stop' : 'Restore'} node`;
  if (chosenLink()) byId('toggle-link').textContent = `${chosenLink().up ? 'Stop' : 'Restore'} link`;
}

function onAction(id: string, event: 'submit' | 'click', action: () => unknown): void {
  byId(id).addEventListener(event, async (happening) => {
    happening.preventDefault();
    notify('');
    try {
      await action();
    } catch (error) {
      notify((error as Error).message);
    }
  });
}

let player: Player | undefined;

function play(): void {
  player?.close();
  const node = choices.node.selectedIndex;
  player = new Player(facts, chosenTitle(), chosenVideo(), () => state.nodes[node]);
}

offerRenditions();
choices.video.addEventListener('change', offerRenditions);
choices.rendition.addEventListener('change', () => player?.changeTo(chosenVideo()));

const rate = byId<HTMLInputElement>('rate');
rate.value = state.rate === null ? '' : String(Number(state.rate.toPrecision(4)));
rate.disabled = state.rate === null;
byId('play').hidden = !facts.hasMedia;
byId<HTMLButtonElement>('toggle-link').disabled = facts.links.length === 0;
byId('strategy').textContent = `${facts.strategy}, ${facts.nodes.length} nodes, ${facts.speed}× speed`;
onAction('rate-form', 'submit', () => call('/api/rate', 'PUT', { rate: rate.value }));
onAction('viewer-form', 'submit', () =>
  call('/api/viewers', 'POST', { node: chosenNode().label, video: facts.videos[chosenVideo()].name }),
);
onAction('toggle-node', 'click', () =>
  call(`/api/nodes/${encodeURIComponent(chosenNode().label)}`, 'PUT', { up: !chosenNode().up }),
);
onAction('link-form', 'submit', () =>
  call(`/api/links/${choices.link.selectedIndex}`, 'PUT', { up: !chosenLink().up }),
);
onAction('play', 'click', play);

const updateMap = drawMap(facts, layout, (kind, index) => {
  choices[kind].selectedIndex = index;
  labelButtons();
});

async function refresh(): Promise<void> {
  const { name, length } = chosenTitle();
  byId('chain-title').textContent = name;
  const chain = call<TitleChain>(`/api/videos/${encodeURIComponent(name)}`).then((links) =>
    drawChain(links, facts, length),
  );
  [state] = await Promise.all([call<ClusterState>('/api/state'), chain]);
  const { serverStreams, serverBitrate, viewers, time, requests } = state;
  const { arrived, rejected, lost } = requests;
  for (const [id, value] of Object.entries({
    arrived,
    rejected,
    lost,
  })) {
    byId(id).textContent = time < facts.warmup ? 'warm-up' : figure(value);
  }
  byId('server-streams').textContent = figure(serverStreams);
  byId('server-bitrate').textContent = bitrate(serverBitrate);
  byId('viewers').textContent = figure(viewers);
  byId('time').textContent = clockTime(time);
  player?.watchNode();
  updateMap(state);
  drawHistory(state, facts.strategy);
  labelButtons();
}

try {
  for (;;) {
    await refresh();
    await new Promise((resolve) => setTimeout(resolve, REFRESH_MS));
  }
} catch {
  notify('The cluster has ended, or cannot be reached.');
}
