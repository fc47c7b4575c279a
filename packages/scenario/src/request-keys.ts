// The schema's section for the requests.
import { key, list, optionalKey, optionalSection, requiredKey, requiredSection, section } from './key.ts';
import * as kind from './kinds.ts';

const file = kind.name('a file');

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
    log: optionalKey(file, {
      help: 'A request log to replay in place of Poisson arrivals',
      example: 'requests.csv',
      flag: 'requests <FILE>',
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
  },
);
