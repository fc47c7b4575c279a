// The schema's section for the requests.
import { InputError, quote } from '#vodlab/core';
import { key, list, optionalKey, optionalSection, requiredKey, requiredSection, section } from './key.ts';
import * as kind from './kinds.ts';

const file = kind.name('a file');

export type LogItem = string | { file: string; node?: string };

function logItem(given: unknown): LogItem {
  if (!kind.isMapping(given)) return file.read(given as string);
  const unknown = Object.keys(given).find((name) => name !== 'file' && name !== 'node');
  if (unknown !== undefined || given.file === undefined) {
    const problem = unknown === undefined ? 'an item names no file' : `an item has the key ${quote(unknown)}`;
    throw new InputError(problem, 'Write it like { file: east.log, node: Chicago }.');
  }
  const item = { file: file.read(given.file as string) };
  return given.node == null
    ? item
    : { ...item, node: kind.name("a node's label or id").read(given.node as string) };
}

const ITEM_JSON = {
  anyOf: [
    file.json,
    {
      type: 'object',
      properties: { file: file.json, node: file.json },
      required: ['file'],
      additionalProperties: false,
    },
  ],
};

type GivenItem = string | { file: string; node?: string | number };

const logFiles: kind.Kind<GivenItem | readonly GivenItem[], string | LogItem[]> = {
  accepts: 'a file, or a list of files or of { file, node }',
  json: { anyOf: [...ITEM_JSON.anyOf, { type: 'array', items: ITEM_JSON, minItems: 1 }] },
  nested: true,
  read: (given) =>
    typeof given === 'object' && given !== null ? [given].flat().map(logItem) : file.read(given),
};

const column = (help: string) => optionalKey(kind.column, { help });

const columns = optionalSection(
  { help: "The log's own names for its columns", example: '{ time: started, video: title }' },
  {
    time: column('When the request came'),
    video: column('What it asked for'),
    node: column('Where it came'),
    watched: column('How long the viewer watched'),
    from: column('The position that it started from'),
    buffered: column('Whether the viewer is buffered'),
    viewing: column('What the parts of one viewing share'),
    rendition: column('Which rendition was played'),
    length: column("The video's playing time"),
    size: column("The video's bytes"),
    client: column("Who asked: an address, or a session's id"),
    agent: column("The player's user agent"),
    method: column('The HTTP method'),
    status: column('The HTTP status'),
    bytes: column('The bytes that were sent'),
    range: column('The range that was asked for'),
  },
);

const drift = optionalSection(
  { help: 'Popularity that changes', example: '{ every: 200, shift: 10 }' },
  {
    every: requiredKey(kind.whole(1), { help: 'The ranks reshuffle after each so many requests' }),
    shift: requiredKey(kind.whole(1), {
      help: 'The video of rank i takes a free rank among the first shift + i - 1',
    }),
  },
);

const surges = list(
  {
    help: 'Flash crowds, on top of the other requests',
    example: '[{ at: 3h, for: 10min, video: 7, rate: 2/s }]',
  },
  requiredSection(
    { help: 'One crowd' },
    {
      at: requiredKey(kind.time, { help: 'When it starts, from the start of the warm-up' }),
      for: requiredKey(kind.span, { help: 'How long it lasts' }),
      video: requiredKey(kind.name("a video's name, or its rank counted from 1"), {
        help: 'What it asks for',
      }),
      rate: requiredKey(kind.rate, { help: 'How fast it arrives' }),
    },
  ),
);

export const requests = section(
  { help: 'Who asks for what, and when' },
  {
    rate: key(kind.rate, '1/s', { help: 'Poisson arrivals over all nodes; also 6/min', flag: 'rate <RATE>' }),
    alpha: key(kind.number({ min: 0, max: 100 }), 0.729, {
      help: 'Popularity: the share of rank i goes as 1/i^alpha',
    }),
    skew: optionalKey(kind.number({ min: -99, max: 1 }), {
      help: '1 - alpha, in its place',
      example: '0.271',
    }),
    drift,
    daily: optionalKey(kind.several(24, kind.number({ min: 0, max: 1e15 }), 'a list of 24 numbers'), {
      help: "Relative rates, one an hour from midnight, when the run starts; rate stays the day's mean",
      example: '[3, 2, 1, 1, 1, 1, 1, 2, 3, 3, 3, 4, 4, 4, 4, 4, 5, 6, 7, 9, 9, 8, 6, 4]',
    }),
    surges,
    log: optionalKey(logFiles, {
      help: 'A log to replay in place of Poisson arrivals. Several are merged by time, each at its own node if given',
      example: 'requests.csv',
      flag: 'requests <FILE>',
    }),
    load: optionalKey(kind.number({ min: 0, max: 1e6 }), {
      help: "Multiplies the log's audience: 0.5 thins it by seed, and 3 adds copies at other times. Unset: 1",
      example: '2',
    }),
    rows: optionalKey(kind.choice('auto', 'viewings', 'segments'), {
      help: 'Whether a row of the log is a viewer, or a request to gather into viewings. Unset: told from the URLs',
      example: 'segments',
    }),
    segment: optionalKey(kind.span, {
      help: "The playing time of one of the log's segments. Unset: told from the clients' pace",
      example: '4s',
    }),
    pattern: optionalKey(kind.name('a template, or a regular expression with named groups'), {
      help: "Where the log's URLs name the video, the rendition and the segment. Unset: told from the URLs",
      example: '"/vod/{video}/{rendition}/{segment}.ts"',
    }),
    columns,
    dateOrder: optionalKey(kind.choice('day-first', 'month-first', 'year-first'), {
      help: 'Settles a date such as 03/04/2024 in the log',
      example: 'day-first',
    }),
    timeZone: optionalKey(kind.name('a zone, such as Europe/Paris or +02:00'), {
      help: "The zone of the log's dates that name none. Unset: UTC",
      example: 'Europe/Paris',
    }),
    timeUnit: optionalKey(kind.choice('s', 'ms', 'us', 'ns', 'min', 'h', 'd'), {
      help: "The unit of the log's times that are plain numbers. Unset: told from their header and size",
      example: 'ms',
    }),
    watchUnit: optionalKey(kind.choice('s', 'ms', 'us', 'ns', 'min', 'h'), {
      help: "The unit of the log's watch times, positions and lengths. Unset: their header's, or seconds",
      example: 'ms',
    }),
  },
);
