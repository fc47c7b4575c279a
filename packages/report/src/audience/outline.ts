// The page of `vodlab audience`: what a log holds.
import {
  counted,
  formatBytes,
  formatCount,
  formatDuration,
  formatNumber,
  formatPercent,
  sum,
} from '#vodlab/core';
import type { AudienceProfile } from '#vodlab/scenario';
import type { Chart } from '../charts/chart.ts';
import type { Figure, Outline, Table } from '../document/outline.ts';

const MOST_TITLES = 50;
const MOST_RANKS = 120;

/** A time as one would say it. */
function roughTime(seconds: number): string {
  const [unit, size] =
    seconds >= 172_800
      ? ['days', 86_400]
      : seconds >= 7200
        ? ['h', 3600]
        : seconds >= 120
          ? ['min', 60]
          : ['s', 1];
  return `${formatNumber(Number((seconds / size).toPrecision(3)))} ${unit}`;
}

/** The main figures, each with its label and a remark. */
export function audienceFigures(profile: AudienceProfile): string[][] {
  const {
    viewings,
    videos,
    renditions,
    seconds,
    bytes,
    rows,
    span,
    start,
    titles,
    sites,
    hours,
    retention,
    fit,
  } = profile;
  const top = Math.ceil(videos / 10);
  const topShare = sum(titles.slice(0, top), (title) => title.viewings) / viewings;
  const busiest = fit.daily?.indexOf(Math.max(...fit.daily));
  const rhythm = hours.some((hour) => hour.seconds < 900)
    ? 'the log covers less than a day'
    : 'no more than chance would give';
  const figures = [
    [
      'viewings',
      formatCount(viewings),
      `over ${roughTime(span)}${start ? `, from ${start.slice(0, 19).replace('T', ' ')} UTC` : ''}`,
    ],
    ['titles', formatCount(videos), renditions > videos ? `in ${counted(renditions, 'rendition')}` : ''],
    [
      'played',
      formatBytes(bytes),
      `${formatCount(Math.round(seconds))} s, or ${roughTime(seconds / viewings)} a viewing`,
    ],
    ['rows', formatCount(rows.read), `${formatCount(rows.skipped)} skipped`],
    [
      'rate',
      fit.rate === null
        ? '-'
        : fit.rate < 0.1
          ? `${formatNumber(fit.rate * 3600)}/h`
          : `${formatNumber(fit.rate)}/s`,
      '',
    ],
    [
      'alpha',
      formatNumber(fit.alpha),
      `the top ${top > 1 ? `${formatCount(top)} titles have` : 'title has'} ${formatPercent(topShare)} of the viewings`,
    ],
    busiest === undefined || !fit.daily
      ? ['daily rhythm', '-', rhythm]
      : ['busiest hour', `${busiest}:00`, `${formatNumber(fit.daily[busiest])} times the day's mean`],
    ['watch to the end', formatPercent(retention[20]), `${formatPercent(retention[10])} watch at least half`],
  ];
  if (sites.length > 0) figures.push(['sites', formatCount(sites.length), `the busiest is ${sites[0].name}`]);
  if (profile.live.length > 0)
    figures.push(['live streams', formatCount(profile.live.length), `such as ${profile.live[0]}`]);
  return figures;
}

export function titlesTable({ titles, viewings: all }: AudienceProfile, most: number): Table {
  const rows = titles.slice(0, most).map(({ name, viewings, length, seconds, bytes, renditions }) => [
    name,
    formatCount(viewings),
    formatPercent(viewings / all),
    roughTime(length),
    formatPercent(seconds / viewings / length),
    formatBytes(bytes),
    renditions
      .flatMap((form) => (form.name === null ? [] : form.audio ? `${form.name} (audio)` : form.name))
      .slice(0, 8)
      .join(', '),
  ]);
  const width = rows.some((row) => row[6]) ? 7 : 6;
  return {
    header: ['title', 'viewings', 'share', 'length', 'watched', 'played', 'renditions'].slice(0, width),
    rows: rows.map((row) => row.slice(0, width)),
    right: [1, 2, 3, 4, 5],
    notes:
      titles.length > most
        ? [`These are the first ${most} of ${formatCount(titles.length)} titles. All are in videos.csv.`]
        : [],
  };
}

function popularity({ titles, viewings, fit }: AudienceProfile): Chart {
  // Ranks that grow by a ratio show the head and the tail alike.
  const ranks = [
    ...new Set(
      Array.from({ length: MOST_RANKS + 1 }, (_, at) => Math.round(titles.length ** (at / MOST_RANKS))),
    ),
  ];
  const weights = Array.from({ length: fit.count }, (_, rank) => (rank + 1) ** -fit.alpha);
  const upTo = (values: number[], total: number) =>
    ranks.map((x) => ({ x, mean: sum(values.slice(0, x)) / total }));
  return {
    title: 'Popularity',
    subtitle: 'The share of viewings that the most watched titles have',
    xTitle: 'Titles, most watched first',
    yTitle: 'Share of viewings',
    percent: true,
    curves: [
      {
        label: 'the log',
        points: upTo(
          titles.map((title) => title.viewings),
          viewings,
        ),
      },
      { label: `Zipf, alpha ${fit.alpha}`, points: upTo(weights, sum(weights)), reference: true },
    ],
  };
}

function overTime({ arrivals: { every, viewings } }: AudienceProfile): Chart {
  const span = every * viewings.length;
  const [unit, size] =
    span > 3 * 86_400
      ? ['Days', 86_400]
      : span > 7200
        ? ['Hours', 3600]
        : span > 600
          ? ['Minutes', 60]
          : ['Seconds', 1];
  // The last stretch is cut short by the log's end.
  const whole = viewings.length > 2 ? viewings.slice(0, -1) : viewings;
  return {
    title: 'Arrivals',
    xTitle: `${unit} since the first viewing`,
    yTitle: `Viewings that begin in ${formatDuration(every)}`,
    curves: [{ label: 'the log', points: whole.map((mean, at) => ({ x: (at * every) / size, mean })) }],
  };
}

function rhythm({ hours }: AudienceProfile): Chart {
  const points = hours.map(({ viewings, seconds }, x) => ({
    x,
    mean: seconds >= 900 ? (3600 * viewings) / seconds : null,
  }));
  return {
    title: 'Daily rhythm',
    subtitle: 'In UTC, unless requests.timeZone is set',
    xTitle: 'Hour of the day',
    yTitle: 'Viewings an hour',
    curves: [{ label: 'the log', points }],
  };
}

function watching({ retention }: AudienceProfile): Chart {
  return {
    title: 'How far people watch',
    xTitle: "Per cent of the title's length",
    yTitle: 'Viewings that play at least so much',
    percent: true,
    curves: [{ label: 'the log', points: retention.map((mean, step) => ({ x: 5 * step, mean })) }],
  };
}

/** `scenario` is the text of the fitted scenario. */
export function audienceOutline(profile: AudienceProfile, scenario: string): Outline {
  const { viewings, videos, span, hours, sites, notes, warnings } = profile;
  const figures: Figure[] = [
    { name: 'popularity', chart: popularity(profile) },
    { name: 'watching', chart: watching(profile) },
    { name: 'arrivals', chart: overTime(profile) },
  ];
  if (hours.filter(({ seconds }) => seconds >= 900).length > 1)
    figures.push({ name: 'daily-rhythm', chart: rhythm(profile) });
  const siteRows = sites
    .slice(0, MOST_TITLES)
    .map((site) => [site.name, formatCount(site.viewings), formatPercent(site.viewings / viewings)]);
  return {
    title: 'The audience of a log',
    summary: `${counted(viewings, 'viewing')} of ${counted(videos, 'title')} over ${roughTime(span)}.`,
    sections: [
      { title: 'Warnings', notes: warnings, isWarning: true },
      { title: 'Figures', table: { header: [], rows: audienceFigures(profile), right: [1], notes: [] } },
      { title: 'Charts', figures },
      { title: 'Titles', table: titlesTable(profile, MOST_TITLES) },
      {
        title: 'Sites',
        table: { header: ['site', 'viewings', 'share'], rows: siteRows, right: [1, 2], notes: [] },
      },
      { title: 'Fitted scenario', listings: [scenario] },
      { title: 'How the log was read', notes },
    ],
  };
}
