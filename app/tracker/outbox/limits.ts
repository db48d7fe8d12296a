import { isRepoName } from '../github/names.ts';
import type { Change } from './entry.ts';
import { newHiddenId, withHiddenId } from './hidden-id.ts';

const MAX_TITLE = 256;
const MAX_BODY = 65_536;

/** Throws what GitHub would say, while the user still has the form in front of them. */
export function checkChange(change: Change): void {
  switch (change.kind) {
    case 'create':
      if (!isRepoName(change.repo)) throw new Error('Name the repository as owner/name.');
      checkTitle(change.title);
      return checkLength('description', withHiddenId(change.body, newHiddenId()), MAX_BODY);
    case 'comment':
      if (!change.body.trim()) throw new Error('Write a comment first.');
      return checkLength('comment', withHiddenId(change.body, newHiddenId()), MAX_BODY);
    case 'comment-edit':
      if (!change.value.trim()) throw new Error('A comment cannot be empty. Delete it instead.');
      return checkLength('comment', withHiddenId(change.value, newHiddenId()), MAX_BODY);
    case 'title':
      return checkTitle(change.value);
    case 'body':
      return checkLength('description', change.value, MAX_BODY);
  }
}

function checkTitle(title: string): void {
  if (!title.trim()) throw new Error('Give the issue a title.');
  checkLength('title', title, MAX_TITLE);
}

function checkLength(name: string, text: string, limit: number): void {
  const excess = [...text].length - limit;
  if (excess <= 0) return;
  const characters = excess === 1 ? '1 character' : `${excess} characters`;
  throw new Error(`The ${name} is too long for GitHub. Shorten it by ${characters}.`);
}
