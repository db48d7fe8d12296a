import { PRACTICE_TOKEN } from '#resources/practice-accounts';
import { Failure } from './failure.ts';
import type { Control, HostName, LoggedRequest, MadeUpReply } from '../../shared/check-protocol.ts';
import type { RuleAction, SourceTexts } from '../../shared/check-protocol.ts';
import type { CheckContext } from './context.ts';

export interface Rule {
  release(): Promise<void>;
}

interface RuleOptions {
  times?: number;
}

/** A server that the app talks to, which a check can break and question. */
abstract class Host {
  protected readonly context: CheckContext;
  protected abstract readonly name: HostName;

  constructor(context: CheckContext) {
    this.context = context;
  }

  answer(route: string, reply: MadeUpReply, options?: RuleOptions): Promise<Rule> {
    return this.#addRule(route, reply, options);
  }

  drop(route: string, options?: RuleOptions): Promise<Rule> {
    return this.#addRule(route, { status: 404, body: '{"message":"Not Found"}' }, options);
  }

  cut(route: string, options?: RuleOptions): Promise<Rule> {
    return this.#addRule(route, 'cut', options);
  }

  hold(route: string, options?: RuleOptions): Promise<Rule> {
    return this.#addRule(route, 'hold', options);
  }

  requests(route = '*'): Promise<LoggedRequest[]> {
    return this.context.call('requests', this.name, route);
  }

  forget(): Promise<void> {
    return this.context.call('forget', this.name);
  }

  allowHttpCache(): Promise<void> {
    return this.context.call('allowHttpCache', this.name);
  }

  async #addRule(route: string, action: RuleAction, { times }: RuleOptions = {}): Promise<Rule> {
    const { status = 200, cutShort } = typeof action === 'string' ? {} : action;
    if (action === 'cut' || cutShort || status >= 400) this.context.sabotaged = true;
    const rule = await this.context.call('addRule', this.name, { route, action, times });
    return { release: () => this.context.call('release', this.name, rule) };
  }
}

export class AppServer extends Host {
  protected readonly name = 'server';

  ship(append?: SourceTexts): Promise<void> {
    return this.#deploy({ append });
  }

  rewrite(replace: SourceTexts): Promise<void> {
    return this.#deploy({ replace });
  }

  rollBack(): Promise<void> {
    return this.context.call('roll', 'start');
  }

  rollForward(): Promise<void> {
    return this.context.call('roll', 'learner');
  }

  files(): Promise<string[]> {
    return this.context.call('files');
  }

  async move(): Promise<void> {
    this.context.setup.folder = await this.context.call('move');
  }

  /** A page cannot empty the HTTP cache, so what goes into it gets URLs that are never reused. */
  override async allowHttpCache(): Promise<void> {
    await this.move();
    await super.allowHttpCache();
  }

  async #deploy(changes: Parameters<Control['ship']>[0]): Promise<void> {
    const problem = await this.context.call('ship', changes);
    if (problem) throw new Failure(problem);
  }
}

export class GitHub extends Host {
  protected readonly name = 'github';

  get url(): string {
    return this.context.setup.apiUrl;
  }

  get token(): string {
    return this.tokenFor(PRACTICE_TOKEN);
  }

  /** GitHub's answers vary by token, so no check finds another's in the HTTP cache. */
  tokenFor(token: string): string {
    return token + this.context.setup.id;
  }

  async call<T = unknown>(method: string, path: string, body?: unknown): Promise<T> {
    return (await this.context.call('callGitHub', { method, path, body })) as T;
  }
}
