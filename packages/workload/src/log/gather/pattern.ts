import { InputError, quote } from '#vodlab/core';

const PLACES: Record<string, string> = {
  '{video}': '(?<video>[^?]+?)',
  '{rendition}': '(?<rendition>[^/?]+?)',
  '{segment}': '(?<segment>\\d+)',
  '*': '[^/]*?',
};

function fromTemplate(template: string): string {
  const body = template.replace(
    /\{\w+\}|[^\w]/g,
    (part) => PLACES[part] ?? (part.length > 1 ? part : `\\${part}`),
  );
  // A template that does not begin at the root names the path's last parts.
  return `${template.startsWith('/') ? `^(?:https?://[^/]+)?${body}` : `(?:^|/)${body.replace('[^?]+?', '[^/?]+?')}`}(?:[?&]|$)`;
}

/** `requests.pattern`: a template such as `/vod/{video}/{rendition}/{segment}.ts`, or a regular expression with those groups. */
export function compilePattern(pattern: string): RegExp {
  const refuse = (problem: string) =>
    new InputError(
      `requests.pattern ${quote(pattern)} ${problem}`,
      'Write it like /vod/{video}/{rendition}/seg{segment}.ts, where * stands for any text in one folder.',
      { key: ['requests', 'pattern'] },
    );
  const source = pattern.includes('(?<') ? pattern : fromTemplate(pattern);
  const names = [...source.matchAll(/\(\?<(\w+)>|(?<!\\)\{([a-z]+)\}/gi)].map(
    ([, group, place]) => group ?? place,
  );
  const unknown = names.find((name) => !['video', 'rendition', 'segment'].includes(name));
  if (unknown) throw refuse(`names ${quote(unknown)}, which is not video, rendition or segment`);
  if (!names.includes('video')) throw refuse('does not say where the video is');
  try {
    return new RegExp(source);
  } catch {
    throw refuse('is neither a template nor a regular expression');
  }
}
