import type { Issue } from '../model.ts';
import type { Repository } from '../repository.ts';
import { issueOf, type Call, type Routes } from './call.ts';
import { paged } from './lists.ts';

interface Item {
  createdAt: number;
  render(): object;
}

export const timelineRoutes: Routes = {
  'GET :repo/issues/:number/timeline': (call) => {
    const { repository, issue } = issueOf(call);
    const { render } = call;
    const items: Item[] = [
      ...repository.comments(issue.number).map((comment) => ({
        createdAt: comment.createdAt,
        render: () => render.commentEvent(repository, comment),
      })),
      ...repository.activity.eventsOn(issue).map((event) => ({
        createdAt: event.createdAt,
        render: () => render.event(repository, event),
      })),
      ...call.world.repositories
        .filter((other) => other.isVisibleTo(call.login))
        .flatMap((other) => crossReferences(call, other, repository, issue)),
    ];
    items.sort((a, b) => a.createdAt - b.createdAt);
    return paged(call, items, (item) => item.render(), { repository });
  },
};

/** The first mention of `target` in each issue and pull request of `from`. */
function crossReferences(call: Call, from: Repository, home: Repository, target: Issue): Item[] {
  const name = home.fullName.replaceAll('.', '\\.');
  const prefix = `${name}(#|/issues/|/pull/)${from === home ? '|(?<![\\w/])#' : ''}`;
  const mention = new RegExp(`(${prefix})${target.number}\\b`, 'i');
  return from.issues().flatMap((source) => {
    const post = [source, ...from.comments(source.number)].find(({ body }) =>
      mention.test(body ?? ''),
    );
    if (!post || source.id === target.id) return [];
    return {
      createdAt: post.createdAt,
      render: () => call.render.crossReference(from, source, post),
    };
  });
}
