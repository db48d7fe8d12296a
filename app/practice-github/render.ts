import { signedImages } from './images.ts';
import {
  REACTIONS,
  type Comment,
  type Issue,
  type IssueEvent,
  type Label,
  type Reaction,
} from './model.ts';
import { hashOf } from './random.ts';
import type { Repository } from './repository.ts';

const FOUNDED = '2020-01-01T00:00:00Z';
const USER_LINKS =
  'events followers following gists organizations received_events repos starred subscriptions';
const REPOSITORY_LINKS =
  'archive assignees blobs branches collaborators comments commits compare contents contributors ' +
  'deployments downloads events forks git_commits git_refs git_tags hooks issue_comment ' +
  'issue_events issues keys labels languages merges milestones notifications pulls releases ' +
  'stargazers statuses subscribers subscription tags teams trees';
const REPOSITORY_COUNTS =
  'forks forks_count network_count size stargazers_count subscribers_count watchers watchers_count';
const REPOSITORY_FLAGS =
  'disabled fork has_discussions has_downloads has_pages has_projects has_wiki';
const PROFILE_COUNTS = 'followers following public_gists public_repos';

interface Format {
  /** Older API versions have `assignee` beside `assignees`. */
  singularAssignee: boolean;
  /** The time of the request, if it asked for `body_html`. */
  htmlAt?: number;
}

/** Turns records into the JSON that GitHub sends. */
export class Renderer {
  readonly api: string;
  readonly #web: string;
  readonly #viewer: string | null;
  readonly #format: Format;
  readonly #users = new Map<string, object>();

  constructor(api: string, viewer: string | null, format: Format) {
    this.api = api;
    this.#web = new URL(api).origin.replace('://api.', '://');
    this.#viewer = viewer;
    this.#format = format;
  }

  user(login: string | null): object | null {
    if (login === null) return null;
    const user = this.#users.get(login) ?? this.#describeUser(login);
    this.#users.set(login, user);
    return user;
  }

  profile(login: string): object {
    return {
      ...this.user(login),
      ...fields('blog company email hireable location name', null),
      ...fields(PROFILE_COUNTS, 0),
      bio: 'A made-up account on the practice GitHub.',
      created_at: FOUNDED,
      updated_at: FOUNDED,
    };
  }

  repository(repository: Repository): object {
    const { id, fullName, settings } = repository;
    const [owner = '', name] = fullName.split('/');
    const url = `${this.api}/repos/${fullName}`;
    const page = `${this.#web}/${fullName}`;
    const open = repository.issues().filter(({ state }) => state === 'open').length;
    const push = repository.canPush(this.#viewer);
    const permissions = { admin: false, maintain: false, push, triage: push, pull: true };
    return {
      ...identity('R', id),
      name,
      full_name: fullName,
      owner: this.user(owner),
      description: settings.description,
      private: settings.private,
      archived: settings.archived,
      has_issues: settings.hasIssues,
      open_issues: open,
      open_issues_count: open,
      ...(this.#viewer !== null && { permissions }),
      url,
      html_url: page,
      default_branch: 'main',
      ...links(url, REPOSITORY_LINKS),
      ...fields('clone_url git_url ssh_url svn_url', `${page}.git`),
      ...fields('created_at updated_at', FOUNDED),
      pushed_at: isoDate(repository.pushedAt) ?? FOUNDED,
      ...fields('homepage language license mirror_url', null),
      ...fields(REPOSITORY_COUNTS, 0),
      ...fields(REPOSITORY_FLAGS, false),
    };
  }

  label({ fullName }: Repository, { name, color, description }: Label): object {
    return {
      ...identity('LA', hashOf(name)),
      url: `${this.api}/repos/${fullName}/labels/${encodeURIComponent(name)}`,
      ...{ name, color, description, default: false, archived_at: null, archived_by: null },
    };
  }

  issue(repository: Repository, issue: Issue, contents = repository.contents): object {
    const { number, title, state, locked } = issue;
    const repository_url = `${this.api}/repos/${repository.fullName}`;
    const url = `${repository_url}/issues/${number}`;
    const html_url = this.#page(repository, issue);
    const assignees = issue.assignees.map((login) => this.user(login));
    // A list that lags shows an older copy, which knows nothing of a later closing.
    const closing = repository.activity
      .eventsOn(issue)
      .findLast(({ event, createdAt }) => event === 'closed' && createdAt <= issue.updatedAt);
    const pull_request = {
      url: `${repository_url}/pulls/${number}`,
      html_url,
      diff_url: `${html_url}.diff`,
      patch_url: `${html_url}.patch`,
      merged_at: isoDate(issue.mergedAt),
    };
    return {
      ...identity('I', issue.id),
      ...{ url, repository_url, html_url, number, title, state, locked, assignees },
      ...links(url, 'comments events labels'),
      ...this.#post(repository, issue, url),
      labels: repository.settings.bareLabels
        ? issue.labels
        : issue.labels.map((name) => this.label(repository, repository.label(name))),
      ...(this.#format.singularAssignee && { assignee: assignees[0] ?? null }),
      milestone: issue.milestone === null ? null : this.#milestone(repository, issue.milestone),
      comments: contents.commentsOn(number).length + issue.unlistedComments,
      state_reason: issue.stateReason,
      closed_at: isoDate(issue.closedAt),
      closed_by: this.user(closing?.actor ?? null),
      ...(issue.pullRequest && { pull_request }),
    };
  }

  comment(repository: Repository, comment: Comment, contents = repository.contents): object {
    const issues = `${this.api}/repos/${repository.fullName}/issues`;
    const issue = contents.issues.get(comment.issueNumber) as Issue;
    return {
      ...identity('IC', comment.id),
      url: `${issues}/comments/${comment.id}`,
      html_url: `${this.#page(repository, issue)}#issuecomment-${comment.id}`,
      issue_url: `${issues}/${issue.number}`,
      ...this.#post(repository, comment, `${issues}/comments/${comment.id}`),
      minimized: comment.minimized ? { reason: comment.minimized } : null,
    };
  }

  reaction({ id, author, content, createdAt }: Reaction): object {
    return {
      ...identity('RE', id),
      user: this.user(author),
      content,
      created_at: isoDate(createdAt),
    };
  }

  event({ fullName }: Repository, event: IssueEvent): object {
    const { id, actor, commitId = null, createdAt, stateReason, rename } = event;
    return {
      ...identity('E', id),
      url: `${this.api}/repos/${fullName}/issues/events/${id}`,
      actor: this.user(actor),
      event: event.event,
      commit_id: commitId,
      commit_url: commitId && `${this.api}/repos/${fullName}/commits/${commitId}`,
      created_at: isoDate(createdAt),
      performed_via_github_app: null,
      state_reason: stateReason,
      rename,
    };
  }

  commentEvent(repository: Repository, comment: Comment): object {
    return {
      ...this.comment(repository, comment),
      event: 'commented',
      actor: this.user(comment.author),
    };
  }

  /** `post` is the description or comment of `source` that holds the reference. */
  crossReference(repository: Repository, source: Issue, post: Issue | Comment): object {
    const issue = { ...this.issue(repository, source), repository: this.repository(repository) };
    return {
      event: 'cross-referenced',
      actor: this.user(post.author),
      ...fields('created_at updated_at', isoDate(post.createdAt)),
      source: { type: 'issue', issue },
    };
  }

  #page({ fullName }: Repository, { pullRequest, number }: Issue): string {
    return `${this.#web}/${fullName}/${pullRequest ? 'pull' : 'issues'}/${number}`;
  }

  /** What an issue and a comment have in common. */
  #post(repository: Repository, post: Issue | Comment, url: string): object {
    const { author, body, createdAt, updatedAt } = post;
    const { htmlAt } = this.#format;
    const reactions = repository.activity.reactionsTo(post);
    const counts = REACTIONS.map(
      (kind) => [kind, reactions.filter(({ content }) => content === kind).length] as const,
    );
    return {
      body,
      ...(htmlAt && { body_html: signedImages(body ?? '', this.api, htmlAt) }),
      reactions: {
        url: `${url}/reactions`,
        total_count: reactions.length,
        ...Object.fromEntries(counts),
      },
      user: this.user(author),
      author_association: repository.canPush(author) ? 'COLLABORATOR' : 'NONE',
      created_at: isoDate(createdAt),
      updated_at: isoDate(updatedAt),
    };
  }

  #describeUser(login: string): object {
    const id = hashOf(login.toLowerCase());
    const url = `${this.api}/users/${encodeURIComponent(login)}`;
    return {
      login,
      ...identity('U', id),
      avatar_url: `${this.api}/avatars/u/${id}?v=4`,
      gravatar_id: '',
      url,
      html_url: `${this.#web}/${encodeURIComponent(login)}`,
      ...links(url, USER_LINKS),
      type: login.endsWith('[bot]') ? 'Bot' : 'User',
      site_admin: false,
    };
  }

  #milestone({ fullName }: Repository, title: string): object {
    const number = hashOf(title) % 1000;
    const url = `${this.api}/repos/${fullName}/milestones/${number}`;
    return {
      ...identity('MI', hashOf(title)),
      ...{ url, number, title, state: 'open', open_issues: 0, closed_issues: 0 },
      html_url: `${this.#web}/${fullName}/milestone/${number}`,
      ...links(url, 'labels'),
      ...fields('closed_at creator description due_on', null),
      ...fields('created_at updated_at', FOUNDED),
    };
  }
}

function isoDate(time: number | null): string | null {
  return time === null ? null : new Date(time).toISOString().replace(/\.\d+Z$/, 'Z');
}

function identity(kind: string, id: number): object {
  return { id, node_id: `${kind}_${id.toString(36)}` };
}

function fields(names: string, value: unknown): object {
  return Object.fromEntries(names.split(' ').map((name) => [name, value]));
}

/** Links that the schema requires. Most lead to endpoints that this server does not have. */
function links(base: string, names: string): object {
  return Object.fromEntries(names.split(' ').map((name) => [`${name}_url`, `${base}/${name}`]));
}
