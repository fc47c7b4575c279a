// Writes north.log and south.log: a made-up evening at two sites, as nginx would log HLS players.
import { writeFileSync } from 'node:fs';

const [TITLES, SEGMENTS, SEGMENT_SECONDS, VIEWINGS] = [60, 100, 6, 300];
const RENDITIONS = { '720p': 3e6, '1080p': 6e6 };
const EVENING = Date.UTC(2024, 2, 4, 19) / 1000;

let state = 1;
function random() {
  state = (state * 48_271) % 2_147_483_647;
  return state / 2_147_483_647;
}

function row(time, client, path, bytes) {
  const [, day, month, year, clock] = new Date(1000 * time).toUTCString().split(' ');
  const stamp = `${day}/${month}/${year}:${clock} +0000`;
  return {
    time,
    text: `${client} - - [${stamp}] "GET ${path} HTTP/1.1" 200 ${bytes} "-" "ExamplePlayer/1.0"\n`,
  };
}

function viewing(client) {
  // Most come in the middle of the three hours, for one of the first few titles. A third stop early.
  const start = EVENING + 5400 * (random() + random());
  const title = Math.floor((TITLES + 1) ** random());
  const [rendition, bitrate] = Object.entries(RENDITIONS)[random() < 0.4 ? 0 : 1];
  const played = random() < 1 / 3 ? Math.ceil(SEGMENTS * random()) : SEGMENTS;
  const folder = `/vod/film-${title}/${rendition}`;
  const segments = Array.from({ length: played }, (_, index) =>
    row(start + index * SEGMENT_SECONDS, client, `${folder}/seg${index}.ts`, (bitrate * SEGMENT_SECONDS) / 8),
  );
  return [row(start, client, `${folder}/index.m3u8`, 2400), ...segments];
}

for (const [number, site] of ['north', 'south'].entries()) {
  const rows = Array.from({ length: VIEWINGS }, (_, at) =>
    viewing(`10.${number}.${at >> 8}.${at & 255}`),
  ).flat();
  writeFileSync(
    `${site}.log`,
    rows
      .sort((a, b) => a.time - b.time)
      .map(({ text }) => text)
      .join(''),
  );
}
