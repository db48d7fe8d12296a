import type { Repository } from '../repository.ts';
import type { IssueCall, Routes } from './call.ts';
import { paged } from './lists.ts';

interface Item {
  createdAt: number;
  render(): object;
}

export const timelineRoutes: Routes = {
  'GET :issue/timeline': (call) => {
    const { repository, issue, render } = call;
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
        .flatMap((other) => crossReferences(call, other)),
    ];
    items.sort((a, b) => a.createdAt - b.createdAt);
    return paged(call, items, (item) => item.render());
  },
};

/** The first mention of the call's issue in each issue and pull request of `from`. */
function crossReferences(call: IssueCall, from: Repository): Item[] {
  const { repository: home, issue: target } = call;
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
