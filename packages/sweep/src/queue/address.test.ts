import { once } from 'node:events';
import { createServer } from 'node:tls';
import { expect, onTestFinished, test } from 'vitest';
import { lineWithoutPasswords, redisOptionsOf, withoutPassword } from './address.ts';
import { connect } from './connection.ts';

test.each([
  ['redis://:50%off@h:1/2', '50%off', 'redis://h:1/2'],
  ['redis://me:a%40b@h', 'a@b', 'redis://h'],
  ['redis://:a/b?c#d@e@[::1]:1', 'a/b?c#d@e', 'redis://[::1]:1'],
  ['redis://h:1?password=a@b', 'a@b', 'redis://h:1'],
  ['rediss://h/?db=3&password=50%off&family=6', '50%off', 'rediss://h?db=3&family=6'],
])('%s has the password %s, and is shown as %s', (url, password, shown) => {
  expect(redisOptionsOf(url).password).toBe(password);
  expect(withoutPassword(`--redis=${url}`)).toBe(`--redis=${shown}`);
});

test('what is no URL is refused, and not repeated', () => {
  expect(() => redisOptionsOf('redis://:hush')).toThrow(/^--redis: this is not the URL(?!.*hush)/);
  expect(withoutPassword('redis://:hush')).toBe('redis://…');
});

test('a saved command loses its password', () => {
  expect(lineWithoutPasswords("vodlab sweep --redis 'redis://h?password=a b' --out 'x y'")).toBe(
    "vodlab sweep --redis 'redis://h' --out 'x y'",
  );
});

test('rediss:// tells the server its name', async () => {
  const names = [];
  const SNICallback = (name, done) => {
    names.push(name);
    done(new Error('It has no certificate.'));
  };
  const server = createServer({ SNICallback }).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  await expect(connect(`rediss://localhost:${server.address().port}?family=4`)).rejects.toThrow(
    'Cannot reach Redis',
  );
  expect(names).toEqual(['localhost']);
});
