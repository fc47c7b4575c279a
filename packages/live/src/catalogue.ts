import type { VideoSpec } from '#vodlab/core';
import type { Choice, Media } from './media/folder.ts';

export interface ListedTitle {
  name: string;
  length: number;
  /** All its renditions and audio tracks. */
  videos: number[];
  choices: Choice[];
}

/** The catalogue as a viewer sees it. */
export function titlesOf(videos: readonly VideoSpec[], media?: Media): ListedTitle[] {
  const titles = new Map<string, ListedTitle>();
  for (const [video, { name, title = name, length, companion }] of videos.entries()) {
    const listed = titles.get(title) ?? { name: title, length, videos: [], choices: [] };
    titles.set(title, listed);
    listed.length = Math.max(listed.length, length);
    listed.videos.push(video);
    if (!companion) listed.choices.push({ video });
  }
  return [...titles.values()].map((title, place) => ({
    ...title,
    choices: media?.choices[place] ?? title.choices,
  }));
}

export function longestOf(videos: readonly VideoSpec[]): number {
  return videos.reduce((longest, { length }) => Math.max(longest, length), 0);
}
