/** A real edge: 2 TB on one node, and 20,000 films in segments of 6 s. Twelve hours are 7.2 million accesses. */
export const films = {
  topology: 'single',
  strategy: 'lru:segment=6s',
  buffer: '2TB',
  videos: { count: 20_000, length: '90min', bitrate: '5Mbps' },
  requests: { rate: 0.2, alpha: 0.9 },
  warmup: '0s',
  duration: '12h',
};

/** A million one-segment videos, a tenth of them cached, and three million accesses from an empty cache. */
export const clips = {
  topology: 'single',
  strategy: 'lru',
  buffer: '10%',
  videos: { count: 1_000_000, length: '1min' },
  requests: { rate: '10/s', alpha: 0.8 },
  warmup: '0s',
  duration: '300000s',
};
