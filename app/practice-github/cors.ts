import { withHeaders, type Reply } from '../server/http/handler.ts';

const EXPOSED =
  'ETag, Link, Location, Retry-After, X-GitHub-SSO, X-RateLimit-Limit, X-RateLimit-Remaining, ' +
  'X-RateLimit-Used, X-RateLimit-Resource, X-RateLimit-Reset';

/** The list is fixed, so a browser refuses to send X-Cache, Cache-Control or Pragma. */
export const PREFLIGHT: Reply = {
  status: 204,
  headers: {
    'access-control-allow-headers':
      'Authorization, Content-Type, If-Match, If-Modified-Since, If-None-Match, ' +
      'If-Unmodified-Since, User-Agent, X-GitHub-Api-Version, X-Requested-With',
    'access-control-allow-methods': 'GET, POST, PATCH, PUT, DELETE',
    'access-control-max-age': '86400',
  },
};

export function withCors(reply: Reply): Reply {
  const cors = { 'access-control-allow-origin': '*', 'access-control-expose-headers': EXPOSED };
  return withHeaders(reply, cors);
}
