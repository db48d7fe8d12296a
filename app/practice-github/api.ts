import { contentHash } from '../server/files.ts';
import { json, JSON_TYPE, withHeaders, type Incoming, type Reply } from '../server/http/handler.ts';
import { primaryLimit, quotaHeaders, type RateLimits } from './rate-limits.ts';
import { Refusal } from './refusal.ts';
import { Renderer } from './render.ts';
import type { Answer } from './routes/call.ts';
import { route } from './routes/router.ts';
import type { World } from './world.ts';

const DEFAULT_VERSION = '2022-11-28';
const VERSIONS = [DEFAULT_VERSION, '2026-03-10'];

export interface Api {
  url: string;
  world: World;
  limits: RateLimits;
}

export function tokenOf({ headers }: Incoming): string | null {
  return headers.authorization?.replace(/^(bearer|token)\s+/i, '') ?? null;
}

/** What GitHub does around every endpoint: tokens, quota, API versions and ETags. */
export function answerApi(api: Api, request: Incoming, path: string): Reply {
  const token = tokenOf(request);
  const login = token === null ? null : api.world.tokens.get(token);
  if (login === undefined) return api.limits.refuseToken(token ?? '').reply;

  const resource = path.startsWith('/search/') ? 'search' : 'core';
  const quota = api.limits.quota(login, resource);
  let reply: Reply;
  if (path === '/rate_limit') {
    const search = api.limits.quota(login, 'search');
    reply = json({ resources: { core: quota, search }, rate: quota });
  } else if (quota.remaining === 0) {
    reply = primaryLimit(quota).reply;
  } else {
    reply = answerEndpoint(api, request, path, login);
    if (reply.status !== 304 || login === null) api.limits.spend(login, resource);
  }
  return withHeaders(reply, quotaHeaders(api.limits.quota(login, resource), resource));
}

function answerEndpoint(api: Api, request: Incoming, path: string, login: string | null): Reply {
  const { url, headers, body } = request;
  const method = request.method === 'HEAD' ? 'GET' : request.method;
  const version = String(headers['x-github-api-version'] ?? DEFAULT_VERSION);
  try {
    if (!VERSIONS.includes(version)) {
      throw new Refusal(400, `The API version ${version} is not supported.`);
    }
    if (method === 'POST' && /\/(issues|comments)$/.test(path)) api.limits.countCreation(login);
    const render = new Renderer(api.url, login, {
      singularAssignee: version === DEFAULT_VERSION,
      htmlAt: /\.(html|full)\b/.test(headers.accept ?? '') ? api.world.now() : undefined,
    });
    const call = { method, path, query: url.searchParams, body, login, world: api.world, render };
    return toReply(route(call), request);
  } catch (error) {
    if (error instanceof Refusal) return error.reply;
    throw error;
  }
}

function toReply({ status = 200, value, headers: own }: Answer, request: Incoming): Reply {
  if (value === undefined) return { status };
  const body = JSON.stringify(value);
  const token = tokenOf(request);
  const tag = `"${contentHash(`${token}\n${body}`)}"`;
  const headers = {
    ...own,
    'cache-control': `${token === null ? 'public' : 'private'}, max-age=60, s-maxage=60`,
    vary: 'Accept, Authorization, Cookie, X-GitHub-OTP, Accept-Encoding, X-Requested-With',
    etag: `W/${tag}`,
  };
  const isRead = request.method === 'GET' || request.method === 'HEAD';
  if (isRead && request.headers['if-none-match']?.includes(tag)) return { status: 304, headers };
  return withHeaders({ status, headers, body }, { 'content-type': JSON_TYPE });
}
