import * as v from 'valibot';
import { sameName, type Issue, type Label } from '../model.ts';
import { Refusal } from '../refusal.ts';
import { bodyOf, limitedText, requirePushOrAuthor } from './call.ts';
import type { Answer, IssueCall, RepositoryCall, Routes } from './call.ts';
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
  'GET :repo/labels': (call) => paged(call, call.repository.labels, (label) => render(call, label)),

  'GET :issue/labels': (call) => labelsOf(call, call.issue),

  'POST :issue/labels': (call) =>
    relabel(call, (labels) => [...labels, ...bodyOf(call, 'Label', AddedLabels)]),

  'DELETE :issue/labels/:label': (call) =>
    relabel(call, (labels) => {
      const left = labels.filter((name) => !sameName(name, call.params.label ?? null));
      if (left.length === labels.length) throw new Refusal(404, 'Label does not exist');
      return left;
    }),
};

function relabel(call: IssueCall, change: (labels: readonly string[]) => string[]): Answer {
  requirePushOrAuthor(call);
  const labels = change(call.issue.labels);
  return labelsOf(call, call.repository.editIssue(call.issue.number, { labels }));
}

function labelsOf(call: RepositoryCall, { labels }: Issue): Answer {
  return { value: labels.map((name) => render(call, call.repository.label(name))) };
}

/** A colour may be null only where a label is part of an issue. */
function render(call: RepositoryCall, label: Label): object {
  return call.render.label(call.repository, { ...label, color: label.color ?? 'ededed' });
}
