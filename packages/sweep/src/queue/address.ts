import { isIP } from 'node:net';
import type { RedisOptions } from 'ioredis';
import { InputError } from '#vodlab/core';

/** People paste passwords as they are, with `%`, `#`, `/` or `@` in them, which `new URL` would misread. */
const REDIS_URL =
  /^(?<scheme>rediss?):\/\/(?:(?<login>.*?)@)??(?<host>\[[\da-f:.]+\]|[\p{L}\d._-]+)(?::(?<port>\d+))?(?:\/(?<db>\d*))?(?:\?(?<query>\w+=.*))?$/isu;
const HARMLESS = /^(db|family)=\d+$/;

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** @internal What a URL says, as options for ioredis, which a user need not have installed. */
export function redisOptionsOf(url: string): RedisOptions {
  const parts = REDIS_URL.exec(url)?.groups;
  // The text is not repeated, since it may hold a password.
  if (!parts || Number(parts.port) > 65_535)
    throw new InputError('this is not the URL of a Redis server', 'Write it like redis://HOST:6379.', {
      file: '--redis',
    });
  const { scheme, login = '', port, db, query } = parts;
  const host = parts.host.replace(/^\[|\]$/g, '');
  const [username, ...rest] = login.split(':');
  const password = decoded(rest.join(':'));
  const { family, ...others } = Object.fromEntries(new URLSearchParams(query));
  return {
    ...others,
    host,
    ...(family && { family: Number(family) }),
    ...(port && { port: Number(port) }),
    ...(db && { db: Number(db) }),
    ...(username && { username: decoded(username) }),
    ...(password && { password }),
    // Hosted servers share an address, and pick their certificate by this name.
    ...(scheme.toLowerCase() === 'rediss' && { tls: isIP(host) ? {} : { servername: host } }),
  };
}

/** A word of a command line, with no more of a Redis URL in it than says where the server is. */
export function withoutPassword(word: string): string {
  return word.replace(/(rediss?):\/\/.*/is, (url, scheme) => {
    const parts = REDIS_URL.exec(url)?.groups;
    if (!parts) return `${scheme}://…`;
    const { host, port, db, query = '' } = parts;
    const kept = query.split('&').filter((item) => HARMLESS.test(item));
    return `${scheme}://${host}${port ? `:${port}` : ''}${db ? `/${db}` : ''}${kept.length > 0 ? `?${kept.join('&')}` : ''}`;
  });
}

/** The same for a whole command line, whose words may stand in single quotes. */
export const lineWithoutPasswords = (line: string): string =>
  line.replace(/'((?:[^']|'\\'')*)'|\S+/g, (word, quoted) =>
    quoted === undefined ? withoutPassword(word) : `'${withoutPassword(quoted)}'`,
  );
