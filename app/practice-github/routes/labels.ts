import * as v from 'valibot';
import { sameName, type Issue, type Label } from '../model.ts';
import { Refusal } from '../refusal.ts';
import type { Repository } from '../repository.ts';
import {
  bodyOf,
  issueOf,
  limitedText,
  repositoryOf,
  type Answer,
  type Call,
  type Routes,
} from './call.ts';
import { paged } from './lists.ts';

const Name = v.pipe(limitedText(50), v.nonEmpty());

export const LabelNames = v.array(
  v.union([
    Name,
    v.pipe(
      v.object({ name: Name }),
      v.transform(({ name }) => name),
    ),
  ]),
);
const AddedLabels = v.union([
  LabelNames,
  v.pipe(
    v.object({ labels: LabelNames }),
    v.transform(({ labels }) => labels),
  ),
]);

export const labelRoutes: Routes = {
  'GET :repo/labels': (call) => {
    const repository = repositoryOf(call);
    return paged(call, repository.labels, (label) => render(call, repository, label), {
      repository,
    });
  },

  'GET :repo/issues/:number/labels': (call) => {
    const { repository, issue } = issueOf(call);
    return labelsOf(call, repository, issue);
  },

  'POST :repo/issues/:number/labels': (call) =>
    relabel(call, (labels) => [...labels, ...bodyOf(call, 'Label', AddedLabels)]),

  'DELETE :repo/issues/:number/labels/:label': (call) =>
    relabel(call, (labels) => {
      const left = labels.filter((name) => !sameName(name, call.params.label ?? null));
      if (left.length === labels.length) throw new Refusal(404, 'Label does not exist');
      return left;
    }),
};

function relabel(call: Call, change: (labels: readonly string[]) => string[]): Answer {
  const { repository, issue } = issueOf(call);
  if (!repository.canPush(call.login)) {
    throw new Refusal(403, 'Must have admin rights to Repository.');
  }
  const labels = change(issue.labels);
  return labelsOf(call, repository, repository.editIssue(issue.number, { labels }));
}

function labelsOf(call: Call, repository: Repository, { labels }: Issue): Answer {
  return { value: labels.map((name) => render(call, repository, repository.label(name))) };
}

/** A colour may be null only where a label is part of an issue. */
function render(call: Call, repository: Repository, label: Label): object {
  return call.render.label(repository, { ...label, color: label.color ?? 'ededed' });
}
