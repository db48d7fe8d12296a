import { plainText, type Handler, type Incoming, type Reply } from '../server/http/handler.ts';
import { answerApi, tokenOf, type Api } from './api.ts';
import { PREFLIGHT, withCors } from './cors.ts';
import { generateIssues, type Generation } from './data/generate.ts';
import { addRecordedIssues } from './data/recorded.ts';
import { addSamples } from './data/samples.ts';
import { Faults } from './faults.ts';
import { answerImage } from './images.ts';
import type { RepositorySettings } from './model.ts';
import { GITHUB_LIMITS, RateLimits, type Limits } from './rate-limits.ts';
import type { RecordedIssue } from './recorded-issues.ts';
import type { Repository } from './repository.ts';
import { World } from './world.ts';

const LOGGED_REQUESTS = 20_000;
const NO_PAGES = 'This is the practice GitHub. It has an API and made-up data, but no web pages.';

export interface PracticeOptions {
  /** Where clients reach it. A path, as in Enterprise's `https://HOST/api/v3`, is allowed. */
  origin: string;
  /** Served in place of the samples. An empty array gives an empty GitHub. */
  issues?: RecordedIssue[];
  now?: () => number;
  limits?: Partial<Limits>;
}

export interface LoggedRequest {
  method: string;
  path: string;
  query: URLSearchParams;
  login: string | null;
  /** Null while it is held, or if it was cut before a reply. */
  status: number | null;
}

export interface PracticeGitHub extends Pick<Faults, 'fail' | 'hold'> {
  handle: Handler;
  /** Back to the first data, tokens and quota, with no faults and an empty log. */
  reset(): void;
  clearFaults(): void;
  /** The latest API requests, oldest first, without preflights and images. */
  requests: LoggedRequest[];
  repository(fullName: string): Repository;
  addRepository(fullName: string, options?: Partial<RepositorySettings> & Generation): Repository;
  addToken(token: string, login: string): void;
  revokeToken(token: string): void;
  /** Sets what is left of this hour's quota. A null login is everyone without a token. */
  setRemaining(login: string | null, remaining: number): void;
}

/** A stateful server that behaves like GitHub's REST API on the wire. */
export function createPracticeGitHub(options: PracticeOptions): PracticeGitHub {
  const { origin, issues, now = () => Date.now() } = options;
  const prefix = new URL(origin).pathname.replace(/\/$/, '');
  const faults = new Faults();
  const requests: LoggedRequest[] = [];
  let started: Api | undefined;
  // The workshop has several of these and may never ask most, so each makes its data on first use.
  const api = () => (started ??= start());

  function start(): Api {
    const world = new World(now);
    if (issues) addRecordedIssues(world, issues);
    else addSamples(world, origin);
    const limits = new RateLimits({ ...GITHUB_LIMITS, ...options.limits }, now);
    return { url: origin, world, limits };
  }

  async function handle(request: Incoming): Promise<Reply> {
    const { method, url, headers } = request;
    const path = url.pathname.slice(prefix.length);
    if (method === 'OPTIONS') return withCors(PREFLIGHT);
    const image = answerImage(path, url.searchParams, now());
    if (image) return image;

    const login = api().world.tokens.get(tokenOf(request) ?? '') ?? null;
    const logged: LoggedRequest = { method, path, query: url.searchParams, login, status: null };
    if (requests.push(logged) > LOGGED_REQUESTS) requests.shift();
    const reply = await faults.around(request, () => answerApi(api(), request, path), now);
    logged.status = reply.status;
    const followedLink = reply.status === 404 && headers.accept?.startsWith('text/html');
    return followedLink ? plainText(NO_PAGES, 404) : withCors(reply);
  }

  return {
    handle,
    requests,
    reset() {
      faults.clear();
      requests.length = 0;
      started = undefined;
    },
    fail: (fault, match) => faults.fail(fault, match),
    hold: (match) => faults.hold(match),
    clearFaults: () => faults.clear(),
    repository(fullName) {
      const repository = api().world.find(fullName);
      if (!repository) throw new Error(`The practice GitHub has no ${fullName}.`);
      return repository;
    },
    addRepository(
      fullName,
      { issues, commentsPerIssue, pullRequests, seed, bodies, ...settings } = {},
    ) {
      const repository = api().world.addRepository(fullName, settings);
      const generation = { issues, commentsPerIssue, pullRequests, seed, bodies };
      generateIssues(repository, api().world.timestamp(), generation);
      return repository;
    },
    addToken: (token, login) => void api().world.tokens.set(token, login),
    revokeToken: (token) => void api().world.tokens.delete(token),
    setRemaining: (login, remaining) => api().limits.setRemaining(login, remaining),
  };
}
