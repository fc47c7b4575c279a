// Writes the logs that servers would keep of made-up players, so that what is read back can be held to the truth.
const pad = (number, width) => String(number).padStart(width, '0');
const hex = (text) => Buffer.from(text.padEnd(16, '.')).toString('hex').slice(0, 32);
const NAMES = ['heron', 'otter', 'ep01', 'the-kid-2', '4711'];
const [HEIGHTS, RATES] = [
  [360, 720],
  [400_000, 1_600_000],
];

/**
 * How packagers name things. Each gives the playlist that opens a viewing, and the URL of segment `n`, counted from 0,
 * of rendition `r`: 0 or 1, or 2 for audio where `audio` is set. `d` is a segment's seconds, and `token` the viewer's own.
 */
export const SCHEMES = {
  folders: {
    open: ({ t }) => `/vod/${t}/master.m3u8`,
    url: ({ t, r, n }) => `/vod/${t}/${HEIGHTS[r]}p/seg${pad(n, 3)}.ts`,
  },
  'no playlists': { url: ({ t, r, n }) => `/vod/${t}/${['low', 'high'][r]}/${n}.ts` },
  'numbered folders': {
    open: ({ t }) => `/${t}/master.m3u8`,
    url: ({ t, r, n }) => `/${t}/v${r}/fileSequence${n}.ts`,
  },
  'one folder': {
    open: ({ t }) => `/vod/${t}.m3u8`,
    url: ({ t, r, n }) => `/vod/${t}_${HEIGHTS[r]}p_${pad(n + 1, 5)}.ts`,
  },
  'number first': {
    open: ({ t }) => `/vod/${t}/index.m3u8`,
    url: ({ t, r, n }) => `/vod/${t}/part_${n}_${RATES[r]}.ts`,
  },
  'ffmpeg DASH': {
    audio: true,
    open: ({ t }) => `/dash/${t}/manifest.mpd`,
    init: ({ t, r }) => `/dash/${t}/init-stream${r}.m4s`,
    url: ({ t, r, n }) => `/dash/${t}/chunk-stream${r}-${pad(n + 1, 5)}.m4s`,
  },
  'Shaka by time': {
    audio: true,
    open: ({ t }) => `/${t}/manifest.mpd`,
    init: ({ t, r }) => `/${t}/${r < 2 ? `h264_${HEIGHTS[r]}p` : 'audio'}/init.mp4`,
    url: ({ t, r, n, d }) =>
      r < 2
        ? `/${t}/h264_${HEIGHTS[r]}p/${n * d * 90_000}.m4s`
        : `/${t}/audio/${Math.round((n * d * 48_000) / 1024) * 1024}.m4s`,
  },
  Bento4: {
    audio: true,
    open: ({ t }) => `/out/${t}/stream.mpd`,
    url: ({ t, r, n }) =>
      `/out/${t}/${r < 2 ? `video/avc1/${r + 1}` : 'audio/en/mp4a.40.2'}/seg-${n + 1}.m4s`,
  },
  MediaPackage: {
    audio: true,
    open: ({ t }) => `/out/v1/${hex(t)}/${hex('group')}/${hex('config')}/index.m3u8`,
    init: ({ t, r }) =>
      `/out/v1/${hex(t)}/${hex('a')}/${hex('b')}/index_${r < 2 ? 'video' : 'audio'}_${r + 1}_0_init.mp4`,
    url: ({ t, r, n }) =>
      `/out/v1/${hex(t)}/${hex('a')}/${hex('b')}/index_${r < 2 ? 'video' : 'audio'}_${r + 1}_0_${n + 1}.mp4?m=1566416212`,
  },
  'Unified HLS': {
    open: ({ t }) => `/video/${t}.ism/.m3u8`,
    url: ({ t, r, n }) => `/video/${t}.ism/${t}-audio_eng=64008-video_eng=${RATES[r]}-${n + 1}.ts`,
  },
  'Unified DASH': {
    audio: true,
    open: ({ t }) => `/video/${t}.ism/.mpd`,
    init: ({ t, r }) =>
      `/video/${t}.ism/dash/${t}-${r < 2 ? `video_eng=${RATES[r]}` : 'audio_eng=64008'}.dash`,
    url: ({ t, r, n, d }) =>
      `/video/${t}.ism/dash/${t}-${r < 2 ? `video_eng=${RATES[r]}-${n * d * 600}` : `audio_eng=64008-${n * d * 48_000}`}.dash`,
  },
  Smooth: {
    audio: true,
    open: ({ t }) => `/${t}.ism/Manifest`,
    url: ({ t, r, n, d }) =>
      `/${t}.ism/QualityLevels(${RATES[r] ?? 64_000})/Fragments(${r < 2 ? 'video' : 'audio'}=${n * d * 1e7})`,
  },
  Wowza: {
    open: ({ t }) => `/vod/smil:${t}.smil/playlist.m3u8`,
    url: ({ t, r, n, id }) => `/vod/smil:${t}.smil/media_w${1_000_003 * (id + 7)}_b${RATES[r]}_${n}.ts`,
  },
  'Wowza DASH': {
    audio: true,
    open: ({ t }) => `/vod/mp4:${t}.mp4/manifest.mpd`,
    url: ({ t, r, n, d, id }) =>
      `/vod/mp4:${t}.mp4/chunk_ct${r < 2 ? 'video' : 'audio'}_cfm4s_ridp0a0r${r}_cs${n * d * 90_000}_w${1_000_003 * (id + 7)}_mpd.m4s`,
  },
  'nginx-vod': {
    open: ({ t }) => `/hls/${t}_,360,720,p.mp4.urlset/master.m3u8`,
    url: ({ t, r, n }) => `/hls/${t}_,360,720,p.mp4.urlset/seg-${n + 1}-f${r + 1}-v1-a1.ts`,
  },
  'signed queries': {
    open: ({ t, token }) => `/vod/${t}/master.m3u8?Expires=1709600000&Signature=${token}`,
    url: ({ t, r, n, token }) =>
      `/vod/${t}/${RATES[r] / 1000}k/${n}.m4s?Expires=1709600000&Signature=${token}${n}`,
  },
  'a signed folder': {
    open: ({ t, token }) => `/exp=1709600000~hmac=${token}/vod/${t}/master.m3u8`,
    url: ({ t, r, n, token }) => `/exp=1709600000~hmac=${token}/vod/${t}/${HEIGHTS[r]}p/seg-${n}.ts`,
  },
  'a bare token': {
    open: ({ t, token, id }) => `/s/${token}/${1_709_600_000 + id}/${t}/master.m3u8`,
    url: ({ t, r, n, token, id }) => `/s/${token}/${1_709_600_000 + id}/${t}/${HEIGHTS[r]}p/seg-${n}.ts`,
  },
  'CMAF ranges': {
    audio: true,
    ranges: true,
    open: ({ t }) => `/cmaf/${t}/master.m3u8`,
    url: ({ t, r }) => `/cmaf/${t}/${r < 2 ? `video_${HEIGHTS[r]}` : 'audio'}.mp4`,
  },
};

const iso = ({ time }) => new Date(time * 1000).toISOString();
const common = (hit) => `${iso(hit).slice(8, 10)}/Mar/2024:${iso(hit).slice(11, 19)}`;
const request = ({ method, url }) => `${method} ${url} HTTP/1.1`;

/** Each has perhaps a head, and a line for a request. Those with `range` log that header, and those with `bare` no user agent. */
export const SYNTAXES = {
  combined: {
    line: (h) =>
      `${h.address} - - [${common(h)} +0000] "${request(h)}" ${h.status} ${h.bytes} "-" "${h.agent}"`,
  },
  'combined and more': {
    range: true,
    line: (h) =>
      `cdn.test:443 10.9.9.9 - - [${common(h)} +0000] "${request(h)}" ${h.status} ${h.bytes} "-" "${h.agent}" "${h.address}" "${h.range ?? '-'}" rt=0.004`,
  },
  S3: {
    line: (h) =>
      `owner films [${common(h)} +0000] ${h.address} - R1 REST.GET.OBJECT key "${request(h)}" ${h.status} - ${h.bytes} 99 7 3 "-" "${h.agent}" -`,
  },
  HAProxy: {
    bare: true,
    line: (h) =>
      `Mar  4 20:00:00 lb haproxy[7]: ${h.address}:${30_000 + (h.bytes % 999)} [${common(h)}.${iso(h).slice(20, 23)}] in vod/s1 1/0/2/3/9 ${h.status} ${h.bytes} - - ---- 1/1/1/1/0 0/0 "${request(h)}"`,
  },
  Squid: {
    bare: true,
    line: (h) =>
      `${h.time.toFixed(3)}     12 ${h.address} TCP_MISS/${h.status} ${h.bytes} ${h.method} http://cdn.test${h.url} - HIER_DIRECT/192.0.2.9 video/mp2t`,
  },
  CloudFront: {
    range: true,
    head: '#Version: 1.0\n#Fields: date time sc-bytes c-ip cs-method cs-uri-stem sc-status cs(User-Agent) cs-uri-query time-taken sc-range-start',
    line: (h) =>
      [
        iso(h).slice(0, 10),
        iso(h).slice(11, 19),
        h.bytes,
        h.address,
        h.method,
        h.url.split('?')[0],
        h.status,
        h.agent,
        h.url.split('?')[1] ?? '-',
        0.002,
        h.range?.match(/\d+/)[0] ?? '-',
      ].join('\t'),
  },
  IIS: {
    head: '#Software: IIS\n#Fields: date time s-ip cs-method cs-uri-stem cs-uri-query c-ip cs(User-Agent) sc-status sc-bytes',
    line: (h) =>
      [
        iso(h).slice(0, 10),
        iso(h).slice(11, 19),
        '192.0.2.9',
        h.method,
        h.url.split('?')[0],
        h.url.split('?')[1] ?? '-',
        h.address,
        h.agent,
        h.status,
        h.bytes,
      ].join(' '),
  },
  Caddy: {
    range: true,
    line: (h) =>
      JSON.stringify({
        level: 'info',
        ts: h.time,
        request: {
          remote_ip: h.address,
          method: h.method,
          uri: h.url,
          headers: { 'User-Agent': [h.agent], Range: h.range && [h.range] },
        },
        duration: 0.002,
        size: h.bytes,
        status: h.status,
      }),
  },
  Cloudflare: {
    line: (h) =>
      JSON.stringify({
        ClientIP: h.address,
        ClientRequestMethod: h.method,
        ClientRequestURI: h.url,
        ClientRequestUserAgent: h.agent,
        EdgeResponseBytes: h.bytes,
        EdgeResponseStatus: h.status,
        EdgeStartTimestamp: h.time * 1e9,
      }),
  },
  LTSV: {
    line: (h) =>
      `time:[${common(h)} +0000]\thost:cdn.test\tremote_addr:${h.address}\treq:${request(h)}\tstatus:${h.status}\tsize:${h.bytes}\tua:${h.agent}`,
  },
  table: {
    range: true,
    head: 'Timestamp;Client IP;User Agent;Method;URL;Status;Bytes;Range',
    line: (h) => [iso(h), h.address, h.agent, h.method, h.url, h.status, h.bytes, h.range ?? ''].join(';'),
  },
};

export const START = Date.UTC(2024, 2, 4, 20) / 1000;
export const SEGMENTS = 40;
export const bytesOf = (rendition, seconds) => ((RATES[rendition] ?? 64_000) * seconds) / 8;

/**
 * One player's requests. It fills a buffer of `burst` segments at once and then keeps pace. `acts` are what it does
 * before its so-manieth segment: `{ pause }` seconds, `{ seek }` to a segment, `{ switches }` or `{ retries }`.
 */
export function play(
  { id, title, start, address, agent = 'Player/1', burst = 1, from = 0, count, rendition = 0, acts = {} },
  scheme,
  d,
) {
  const hits = [];
  const token = Buffer.from(`${(id + 1) * 7919}/${id}-secret`).toString('hex');
  const about = { t: NAMES[title] ?? `film${title}`, d, id, token };
  let [time, n, r, ahead, bytes] = [START + start, from, rendition, 0, 0];
  const hit = (url, size, rest = {}) =>
    hits.push({ time, address, agent, method: 'GET', url, status: 200, bytes: size, ...rest });
  if (scheme.open) hit(scheme.open(about), 400);
  for (let played = 0; played < count && n < SEGMENTS; played++, n++) {
    const { pause = 0, seek, switches, retries } = acts[played] ?? {};
    if (seek !== undefined) [n, ahead] = [seek, 0];
    if (switches) r = 1 - r;
    time += pause + (played === 0 || ++ahead < burst ? 0.05 : d);
    for (const track of scheme.audio ? [r, 2] : [r]) {
      const [url, size] = [scheme.url({ ...about, r: track, n }), bytesOf(track, d)];
      const range = scheme.ranges
        ? { status: 206, range: `bytes=${900 + n * size}-${899 + (n + 1) * size}` }
        : {};
      if (scheme.init && played === 0) hit(scheme.init({ ...about, r: track }), 800);
      if (retries) hit(url, 150, { status: 503 });
      if (retries) hit(url, size, range);
      hit(url, size, range);
      bytes += size;
    }
  }
  return { hits, bytes };
}

export function logText(hits, { head, line } = SYNTAXES.combined) {
  return `${[...(head ? [head] : []), ...hits.toSorted((a, b) => a.time - b.time).map(line)].join('\n')}\n`;
}
