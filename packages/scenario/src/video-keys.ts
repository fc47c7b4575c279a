// The schema's sections for the videos, how they are watched, and how files are read.
import { MOST_VIDEOS } from '#vodlab/workload';
import { key, list, optionalKey, optionalSection, requiredKey, requiredSection, section } from './key.ts';
import * as kind from './kinds.ts';

const file = kind.name('a file');
const share = kind.number({ min: 0, max: 1 });

const traces = list(
  {
    help: 'Frame-size traces, which the videos take in turn',
    example: '[{ file: film.dat, unit: bytes, fps: 25 }]',
  },
  requiredSection(
    { help: 'One trace' },
    {
      file: requiredKey(file, { help: 'The trace. A bare path may stand for the whole item' }),
      unit: optionalKey(kind.choice('bits', 'bytes'), { help: 'The unit of its sizes, if it does not say' }),
      fps: optionalKey(kind.number({ min: 0.001, max: 1e6 }), { help: 'Its frame rate, if it does not say' }),
      column: optionalKey(kind.column, { help: 'Its column of sizes, if that is unclear' }),
    },
  ),
  (path: string) => ({ file: path }),
);

const ladder = list(
  {
    help: "Each title's renditions, in place of bitrate",
    example: '[{ bitrate: 1Mbps, share: 0.3 }, { bitrate: 4Mbps, share: 0.7 }]',
  },
  requiredSection(
    { help: 'One rendition' },
    {
      bitrate: requiredKey(kind.bitrate, { help: 'Its mean bit rate, which may stand for the whole item' }),
      share: optionalKey(kind.weight, { help: 'Its share of the viewing. Unset in all: equal shares' }),
    },
  ),
  (bitrate: string) => ({ bitrate }),
);

export const videos = section(
  { help: 'The catalogue' },
  {
    count: key(kind.whole(1, MOST_VIDEOS), 20, { help: 'How many videos there are' }),
    length: key(kind.lengths, '120min', { help: 'Their length, or a range such as 30min..90min' }),
    bitrate: key(kind.bitrate, '1Mbps', { help: 'Their mean bit rate' }),
    ladder,
    file: optionalKey(file, {
      help: 'A table of video,length[,bitrate,views], a row a title or a rendition, in place of count',
      example: 'catalogue.csv',
    }),
    lengthUnit: optionalKey(kind.choice('s', 'ms', 'min', 'h'), {
      help: "The unit of bare lengths in that table. Unset: its header's, or seconds",
      example: 'ms',
    }),
    vbr: optionalKey(kind.number({ min: 1, max: 100 }), {
      help: 'Variable bit rate from a scene model, by the ratio of the peak second to the mean',
      example: '4',
    }),
    traces,
    scaleTraces: optionalKey(kind.flag, {
      help: "Scales each trace to its video's bit rate. Unset: it keeps its own",
      example: 'true',
    }),
  },
);

export const viewers = section(
  { help: 'How viewers behave' },
  {
    buffered: key(share, 0, { help: 'The share who can take a second stream and store it' }),
    stop: key(share, 0, { help: 'The chance of stopping early, at a uniform position' }),
    watch: optionalKey(kind.span, {
      help: 'Those who stop do so after an exponential time with this mean',
      example: '5min',
    }),
    skip: key(share, 0, { help: 'The chance of one skip ahead, from and to uniform positions' }),
    switch: optionalKey(kind.orWord(kind.secondOrMore, 'never'), {
      help: "The mean playing time between a viewer's changes of rendition. Unset: never",
      example: '2min',
    }),
  },
);

export const files = optionalSection(
  { help: 'What settles a topology, log, catalogue or trace that could be read in two ways' },
  {
    encoding: optionalKey(kind.name('the name of a code page'), {
      help: 'The code page of text that is not Unicode. Unset: it is guessed',
      example: 'windows-1250',
    }),
    decimal: optionalKey(kind.choice('point', 'comma'), { help: 'The decimal mark', example: 'comma' }),
    linkColumns: optionalSection(
      {
        help: "An edge list's own header for each column, where it is not recognised",
        example: '{ source: Near end, target: Far end }',
      },
      {
        source: optionalKey(kind.column, { help: 'One end of each link' }),
        target: optionalKey(kind.column, { help: 'Its other end' }),
        latency: optionalKey(kind.column, { help: 'Its latency' }),
        capacity: optionalKey(kind.column, { help: 'Its capacity' }),
      },
    ),
  },
);
