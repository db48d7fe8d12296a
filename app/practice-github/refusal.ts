import { json, withHeaders, type Reply } from '../server/http/handler.ts';

/** Thrown anywhere under a route, to answer with one of GitHub's error bodies. */
export class Refusal extends Error {
  readonly reply: Reply;

  constructor(
    status: number,
    message: string,
    more: { body?: object; headers?: Reply['headers'] } = {},
  ) {
    super(message);
    const documentation_url = 'https://docs.github.com/rest';
    const body = { message, ...more.body, documentation_url, status: String(status) };
    this.reply = withHeaders(json(body, status), more.headers);
  }
}

export function notFound(): Refusal {
  return new Refusal(404, 'Not Found');
}

export function invalid(resource: string, field: string, code: string, message?: string): Refusal {
  const errors = [{ resource, field, code, message }];
  return new Refusal(422, 'Validation Failed', { body: { errors } });
}

/** A write is redirected with 307, so that it is repeated as a write. */
export function moved(method: string, url: string): Refusal {
  const status = method === 'GET' ? 301 : 307;
  return new Refusal(status, 'Moved Permanently', { body: { url }, headers: { location: url } });
}
