import { type MediaSegment, targetSeconds } from '#vodlab/protocol';

/** It lists the whole video, so that a player can seek. A segment is named `<video>-<index>`. */
export function mediaPlaylist(video: number, segments: readonly MediaSegment[]): string {
  const lines = ['#EXTM3U', '#EXT-X-VERSION:6', `#EXT-X-TARGETDURATION:${targetSeconds(segments)}`];
  lines.push('#EXT-X-MEDIA-SEQUENCE:0', '#EXT-X-PLAYLIST-TYPE:VOD');
  for (const [index, segment] of segments.entries()) {
    const name = `${video}-${index}${segment.extension}`;
    if (segment.discontinuity) lines.push('#EXT-X-DISCONTINUITY');
    lines.push(
      segment.isInit ? `#EXT-X-MAP:URI="${name}"` : `#EXTINF:${segment.seconds.toFixed(6)},\n${name}`,
    );
  }
  return `${lines.join('\n')}\n#EXT-X-ENDLIST\n`;
}
