import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { hostname } from 'node:os';
import { cannotListen } from '#vodlab/coordinator';
import { InputError, type Outcome, quote } from '#vodlab/core';
import { addressesOf, isOwnHost, isToken, LOOPBACK, splitAddress, urlOf } from '#vodlab/protocol';
import { type Body, type Handler, NotFound, routesOf } from './api.ts';
import { LiveCluster, type LivePlan } from './live-cluster.ts';

export interface Resource {
  type: string;
  body: string | Uint8Array;
}

export interface Ready {
  /** The page. Its path is the token. */
  url: string;
  nodes: { label: string; url: string }[];
}

interface Serving<Result> {
  /** The page's files, by path. */
  files: ReadonlyMap<string, Resource>;
  resultOf(outcome: Outcome): Result;
  onReady(ready: Ready): void;
  /** Ends the run, which then has a result. */
  signal: AbortSignal;
}

const MOST_BODY_BYTES = 1 << 16;

const HEADERS = {
  'cache-control': 'no-store',
  'x-content-type-options': 'nosniff',
  // The page's address holds the token, and its player calls the proxies.
  'referrer-policy': 'no-referrer',
  'content-security-policy':
    "default-src 'self'; connect-src http:; img-src 'self' data:; media-src blob:; frame-ancestors 'none'",
};

const json = (value: unknown): Resource => ({ type: 'application/json', body: JSON.stringify(value ?? {}) });

class Forbidden extends InputError {}

/** Runs a cluster that stays up, and serves its page, its API and its metrics. */
export async function serveCluster<Result>(plan: LivePlan, serving: Serving<Result>): Promise<Result> {
  const { host, port } = splitAddress(plan.listen ?? LOOPBACK);
  const token = randomBytes(16).toString('hex');
  let answer: ((request: IncomingMessage) => Promise<Resource>) | undefined;
  const server = createServer(async (request, response) => {
    const [status, { type, body }] = answer
      ? await answer(request).then((resource) => [200, resource] as const, failure)
      : [503, json({ error: 'The cluster is starting.' })];
    response.writeHead(status, { ...HEADERS, 'content-type': type }).end(body);
  });
  const listening = async () => once(server.listen(port, host), 'listening');
  await listening().catch(cannotListen(plan.listen ?? host));

  try {
    const origins = [...addressesOf(host), 'localhost', hostname().toLowerCase()].map((name) =>
      urlOf('http', name, (server.address() as AddressInfo).port),
    );
    // The page has taken the port, if one was given, so machines join at another.
    const live = await LiveCluster.create({ ...plan, listen: host }, origins);
    const routes = routesOf(live, async () => serving.resultOf(await live.outcome()));
    const outcome = await live.run(serving.signal, () => {
      answer = (request) => route(request, { live, routes, files: serving.files, token, host });
      const nodes = plan.setup.network.nodes.map(({ label }, node) => ({ label, url: live.playerUrl(node) }));
      serving.onReady({ url: `${origins[0]}/${token}`, nodes });
    });
    return serving.resultOf(outcome);
  } finally {
    server.closeAllConnections();
    server.close();
  }
}

interface Site {
  live: LiveCluster;
  routes: Map<string, Handler>;
  files: ReadonlyMap<string, Resource>;
  token: string;
  host: string;
}

async function route(
  request: IncomingMessage,
  { live, routes, files, token, host }: Site,
): Promise<Resource> {
  const { headers, url = '/' } = request;
  const method = request.method === 'HEAD' ? 'GET' : request.method;
  if (!isOwnHost(headers.host, host) || (headers.origin && headers.origin !== `http://${headers.host}`)) {
    throw new Forbidden('this request comes from another site', 'Open the address that the cluster printed.');
  }
  const parts = url.split('?')[0].split('/').filter(Boolean);
  const inPath = isToken(parts[0], token);
  if (inPath) parts.shift();
  if (method !== 'GET' && !inPath && !isToken(headers.authorization, `Bearer ${token}`)) {
    throw new Forbidden(
      'changes need the token',
      'Use the address that the cluster printed, which holds it.',
    );
  }
  const path = `/${parts.join('/')}`;
  if (method === 'GET' && path === '/metrics') return (await import('./metrics.ts')).metricsOf(live);
  const file = method === 'GET' && files.get(path);
  if (file) return file;
  const handler = parts[0] === 'api' && routes.get(`${method} ${parts[1]}`);
  if (!handler)
    throw new NotFound(
      `there is no ${method} ${quote(path)}`,
      `The API has: ${[...routes.keys()].join(', ')}.`,
    );
  return json(await handler(decodeURIComponent(parts.slice(2).join('/')), await readBody(request)));
}

async function readBody(request: IncomingMessage): Promise<Body> {
  let text = '';
  for await (const chunk of request.setEncoding('utf8')) {
    text += chunk;
    if (text.length > MOST_BODY_BYTES)
      throw new InputError('the body is too large', 'Send a small JSON object.');
  }
  const body = JSON.parse(text || '{}');
  if (typeof body === 'object' && body !== null && !Array.isArray(body)) return body;
  throw new InputError('the body is not a JSON object', 'Send one like {"up": false}.');
}

function failure(error: unknown): [number, Resource] {
  const isBad = error instanceof InputError || error instanceof SyntaxError || error instanceof URIError;
  const status = error instanceof Forbidden ? 403 : error instanceof NotFound ? 404 : isBad ? 400 : 500;
  return [status, json({ error: error instanceof Error ? error.message : String(error) })];
}
