import type { FileChange, Lesson } from '../../shared/guide-protocol.ts';
import { editsIn, parseParts } from '../../shared/lesson/parts.ts';
import { nameOf } from '../../shared/lesson/tracks.ts';
import type { Guide } from '../core/guide.ts';
import { until } from '../core/until.ts';
import { firstChangedLine, hasChange, lacksAllOf, mergeChange } from './merge-change.ts';

/** What an Apply button stands for: some of a lesson's changes, by index. */
export interface Offer {
  lesson: Lesson;
  indexes: number[];
  isBoilerplate: boolean;
}

/** A file's text before and after applying. `mine` is null if the file was missing. */
interface Rewrite {
  path: string;
  mine: string | null;
  text: string;
  isReplaced: boolean;
}

const LIST = new Intl.ListFormat('en');

export function isApplied(guide: Guide, offer: Offer): boolean {
  return offer.lesson === guide.current && missingChanges(guide, offer).length === 0;
}

/**
 * Puts an answer or boilerplate into the learner's own files, saves them, and offers Undo. If that
 * would replace files that are not in `mayReplace`, it changes nothing and returns their names.
 */
export async function applyChanges(
  guide: Guide,
  offer: Offer,
  mayReplace: string[],
): Promise<string[]> {
  const { buffers, messages, server, view } = guide;
  const { lesson, isBoilerplate } = offer;
  const name = isBoilerplate ? 'the boilerplate' : 'the answer';
  let clashing: string[] = [];
  // Just after “Next lesson”, the workspace may still be on its way to this lesson.
  await until(() => !guide.navigator.isBusy.value);
  // A merge waits for the type checker, which is slow to start.
  messages.say({ text: `Merging ${name} with your code…` });
  await messages.attempt(async () => {
    if (lesson !== guide.current) {
      throw new Error(
        `Your workspace is on ${nameOf(guide.current).toLowerCase()}. Bring it here first, with a button above the lesson.`,
      );
    }
    const rewrites = await plan(guide, offer);
    const [first] = rewrites;
    if (!first) return messages.say({ text: `Your code already has ${name}.` });

    const replaced = rewrites.filter(({ isReplaced }) => isReplaced).map(({ path }) => path);
    if (replaced.some((path) => !mayReplace.includes(path))) {
      clashing = replaced;
      return messages.say();
    }
    if (replaced.length) {
      if (!(await guide.save())) return;
      await server.send('backUp', { reason: `applying ${name} in lesson ${lesson.number}` });
    }
    if (rewrites.some(({ path, mine }) => buffers.text(path) !== mine)) {
      throw new Error('Your code changed meanwhile, so nothing was applied. Try again.');
    }
    for (const { path, text } of rewrites) buffers.edit(path, text);
    view.reveal({ file: first.path, line: firstChangedLine(first.mine, first.text) });
    if (!(await guide.save())) return;

    const text = replaced.length
      ? `Applied ${name}, and it replaced ${LIST.format(replaced)}. Your version is in Backups.`
      : `Applied ${name} to ${LIST.format(rewrites.map(({ path }) => path))}, and saved.`;
    messages.say({ text, undo: () => messages.attempt(() => undo(guide, rewrites, name)) });
  });
  return clashing;
}

function missingChanges({ buffers }: Guide, { lesson, indexes }: Offer): FileChange[] {
  return indexes.flatMap((index) => {
    const [change, ...later] = lesson.changes.slice(index);
    if (!change) return [];
    const mine = buffers.text(change.path);
    // A later task may have rewritten the lines that this change added.
    const isOvertaken = later.some(({ path, after }) => path === change.path && after === mine);
    return isOvertaken || hasChange(mine, change) ? [] : [change];
  });
}

/** An answer relies on the boilerplate above it, so it brings any that the learner passed over. */
function skippedBoilerplate({ buffers }: Guide, { lesson, indexes }: Offer): FileChange[] {
  return parseParts(lesson.markdown)
    .flatMap((part) => (part.kind === 'boilerplate' ? editsIn(part.markdown) : []))
    .flatMap((index) => (index < Math.min(...indexes) && lesson.changes[index]) || [])
    .filter((change) => lacksAllOf(buffers.text(change.path), change));
}

async function plan(guide: Guide, offer: Offer): Promise<Rewrite[]> {
  const rewrites = new Map<string, Rewrite & { after: string }>();
  const missing = missingChanges(guide, offer);
  const skipped = missing.length ? skippedBoilerplate(guide, offer) : [];
  for (const change of [...skipped, ...missing]) {
    const { path, after } = change;
    const mine = guide.buffers.text(path);
    const earlier = rewrites.get(path);
    const isBoilerplate = offer.isBoilerplate || skipped.includes(change);
    const merged = mergeChange(earlier?.text ?? mine, change, isBoilerplate);
    const isReplaced = merged === null || Boolean(earlier?.isReplaced);
    rewrites.set(path, { path, mine, text: merged ?? after, after, isReplaced });
  }
  const merged = [...rewrites.values()];
  if (merged.every(({ text, after }) => text === after)) return merged;

  // Texts can merge cleanly and still clash, as when both declare the same function.
  const replaced = merged.map((rewrite) =>
    rewrite.text === rewrite.after
      ? rewrite
      : { ...rewrite, text: rewrite.after, isReplaced: true },
  );
  const errors = await countTypeErrors(guide, merged);
  if (errors === 0) return merged;
  const others = await Promise.all([countTypeErrors(guide, []), countTypeErrors(guide, replaced)]);
  return errors > Math.max(...others) ? replaced : merged;
}

async function countTypeErrors({ server, buffers }: Guide, rewrites: Rewrite[]): Promise<number> {
  const texts = [...buffers.unsaved, ...rewrites.map(({ path, text }) => [path, text] as const)];
  return (await server.send('diagnose', { drafts: Object.fromEntries(texts) })).length;
}

async function undo(guide: Guide, rewrites: Rewrite[], name: string): Promise<void> {
  const { buffers, messages, server } = guide;
  const hasMovedOn = rewrites.some(({ path, text }) => buffers.text(path) !== text);
  if (hasMovedOn) {
    if (!(await guide.save())) return;
    await server.send('backUp', { reason: `undoing ${name}` });
  }
  for (const { path, mine } of rewrites) {
    if (mine === null) await buffers.remove(path);
    else buffers.edit(path, mine);
  }
  if (!(await guide.save())) return;
  const later = hasMovedOn ? ' What you wrote since is in Backups.' : '';
  messages.say({ text: `Your code is back as it was.${later}` });
}
