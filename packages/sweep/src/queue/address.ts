import { InputError } from '#vodlab/core';

export function checkRedisUrl(url: string): void {
  if (URL.canParse(url) && /^rediss?:\/\/[^/]/.test(url)) return;
  // The text is not repeated, since it may hold a password.
  throw new InputError('this is not the URL of a Redis server', 'Write it like redis://HOST:6379.', {
    file: '--redis',
  });
}

/** A word of a command line, less the password if it holds a Redis URL. */
export const withoutPassword = (text: string): string => text.replace(/(rediss?:\/\/).*@/s, '$1');
