import type HlsPlayer from 'hls.js';
import type { ErrorData } from 'hls.js';
import type { ClusterFacts, ClusterState } from '../src/api.ts';
import type { ListedTitle } from '../src/catalogue.ts';
import { byId, notify, offer } from './dom.ts';

/** Loaded by the page's own script tag. */
declare const Hls: typeof HlsPlayer;

/** A change of rendition shows once what is stored has played, so little is stored. */
const BUFFER_SECONDS = 6;
/** The page hears of a stopped node within this time. */
const NEWS_MS = 1500;

/** A node names each playlist by its video's place in the catalogue. */
const videoOf = ({ uri }: { uri: string }) => Number(/(\d+)\.m3u8$/.exec(uri)?.[1]);

/** The page's own player, at one node. It keeps to the rendition that is chosen, whatever its throughput. */
export class Player {
  private readonly hls: HlsPlayer;
  private isOver = false;

  constructor(
    facts: ClusterFacts,
    title: ListedTitle,
    private video: number,
    private readonly node: () => ClusterState['nodes'][number],
  ) {
    const stopped = `Node ${node().label} is stopped, so it cannot play. Restore it, or choose another node.`;
    if (!node().up) throw new Error(stopped);
    const screen = byId<HTMLVideoElement>('player');
    const audio = byId<HTMLSelectElement>('audio');
    const hls = new Hls({ autoStartLoad: false, enableWorker: false, maxMaxBufferLength: BUFFER_SECONDS });
    this.hls = hls;
    screen.hidden = false;
    screen.autoplay = true;
    hls.on(Hls.Events.MANIFEST_PARSED, () => {
      this.changeTo(this.video);
      hls.startLevel = hls.manualLevel;
      hls.startLoad(0);
    });
    hls.on(Hls.Events.FRAG_CHANGED, (_, { frag }) => {
      const { rendition = '' } = facts.videos[videoOf(hls.levels[frag.level])];
      byId('playing').textContent = `Playing ${title.name} ${rendition} from node ${node().label}.`;
    });
    hls.on(Hls.Events.AUDIO_TRACK_SWITCHING, () => {
      offer(
        audio,
        hls.audioTracks.map(({ name }) => name),
      );
      audio.selectedIndex = hls.audioTrack;
    });
    audio.onchange = () => {
      hls.audioTrack = audio.selectedIndex;
    };
    hls.on(Hls.Events.ERROR, (_, error) => {
      if (error.fatal || error.response?.code === 503) setTimeout(() => this.fail(error), NEWS_MS);
    });
    hls.loadSource(`${node().url}/videos/${encodeURIComponent(title.name)}/index.m3u8`);
    hls.attachMedia(screen);
  }

  /** From the next segment on. A video of another title changes nothing. */
  changeTo(video: number): void {
    const level = this.hls.levels.findIndex((level) => videoOf(level) === video);
    if (level < 0) return;
    this.video = video;
    this.hls.loadLevel = level;
  }

  /** hls.js would go on trying a stopped node for half a minute. */
  watchNode(): void {
    const { up, label } = this.node();
    if (!up)
      this.stop(`node ${label} was stopped. Restore it, or choose another node, and press "Play here"`);
  }

  close(): void {
    this.isOver = true;
    this.hls.destroy();
    offer(byId('audio'), []);
    byId('playing').textContent = '';
  }

  private fail({ type, response, details }: ErrorData): void {
    const { label } = this.node();
    this.watchNode();
    if (response?.code === 503) this.stop(`node ${label} has no way to the origin with room for this video`);
    else if (type === Hls.ErrorTypes.NETWORK_ERROR) this.stop(`node ${label} does not answer`);
    else this.stop(`this browser cannot play this video's format (${details})`);
  }

  private stop(because: string): void {
    if (this.isOver) return;
    this.isOver = true;
    this.hls.stopLoad();
    byId('playing').textContent = '';
    notify(`The player gets no more video, because ${because}.`);
  }
}
