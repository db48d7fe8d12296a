import { isCode, type PageLoad, type PageRequest } from './page-load.ts';

/** Fewer lost words than this are a small difference, which is never a failure by itself. */
const MANY_WORDS = 4;
const NETWORK_NOTICE = /\b(on-?line|off-?line|internet|network|(re|dis)?connect\w*)\b/i;
const OFFLINE_NOTICE =
  /\boff-?line\b|\b(no|without|lost|check your) (\w+ )?(internet|network|connection)|\b(not |dis)connected/i;

/** What a page showed and loaded every time that it was opened online. */
export interface Expectation {
  path: string;
  words: Set<string>;
  /** Every piece of text that it showed at any time. */
  text: Set<string>;
  /** The requests that were answered. Each keeps its hash only if that never changed. */
  arrived: Map<string, PageRequest>;
  uncaughtErrors: Set<string>;
}

export interface Problem {
  kind:
    | 'no-page'
    | 'hang'
    | 'freeze'
    | 'loop'
    | 'error-page'
    | 'code'
    | 'content'
    | 'offline-page'
    | 'unclear-text'
    | 'media';
  status: 'failed' | 'warned';
  /** The requests that are to blame. */
  requests: PageRequest[];
  /** The pieces of text that are no longer shown. */
  lostText?: string[];
}

export function expectationFrom(first: PageLoad, ...later: PageLoad[]): Expectation {
  const loads = [first, ...later];
  const laterWords = later.map(({ text }) => wordsOf(text));
  const content = first.text.filter((piece) => piece.length > 120 || !NETWORK_NOTICE.test(piece));
  const steadyHash = ({ path, hash }: PageRequest) =>
    later.every(({ requests }) => requests.some((same) => same.path === path && same.hash === hash))
      ? hash
      : undefined;
  return {
    path: first.path,
    words: new Set(
      [...wordsOf(content)].filter((word) => laterWords.every((set) => set.has(word))),
    ),
    text: new Set(loads.flatMap(({ text }) => text)),
    arrived: new Map(
      first.requests
        .filter(({ outcome }) => outcome === 'arrived')
        .map((request) => [request.path, { ...request, hash: steadyHash(request) }]),
    ),
    uncaughtErrors: new Set(loads.flatMap(({ uncaughtErrors }) => uncaughtErrors)),
  };
}

const segments = new Intl.Segmenter('en', { granularity: 'word' });

/** Numbers are left out, since clocks and counters can agree twice and differ the third time. */
export function wordsOf(text: string[]): Set<string> {
  const words = new Set<string>();
  for (const piece of text) {
    for (const { segment, isWordLike } of segments.segment(piece)) {
      if (isWordLike && !/\d/.test(segment)) words.add(segment.toLowerCase());
    }
  }
  return words;
}

/** Whether there is nothing left to wait for: the text is there, and so is all of the code. */
export function isComplete(expected: Expectation, load: PageLoad): boolean {
  const problem = findProblem(expected, load);
  const arrived = arrivedPaths(load);
  const code = [...expected.arrived.values()].filter(isCode);
  return (!problem || problem.kind === 'media') && code.every(({ path }) => arrived.has(path));
}

/** The worst way in which a load differs from the page online, if a user would notice one. */
export function findProblem(expected: Expectation, load: PageLoad): Problem | undefined {
  const arrived = arrivedPaths(load);
  // What failed online too, such as analytics on a blocked host, is not the fault's doing.
  const missing = load.requests.filter(
    ({ path, kind, outcome }) =>
      !arrived.has(path) &&
      (expected.arrived.has(path) || kind === 'page') &&
      outcome !== 'arrived',
  );
  const failed = (kind: Problem['kind']): Problem => ({
    kind,
    status: 'failed',
    requests: missing.filter((request) => request.kind !== 'media'),
  });
  if (load.state === 'looping') return { ...failed('loop'), requests: [] };
  if (load.state === 'frozen') return failed('freeze');
  if (load.state === 'failed') return failed('no-page');
  if (load.state === 'waiting') return failed('hang');

  const change = measureChange(expected, load);
  const { lostWords, lostShare, gainedWords, saysOffline, lostText } = change;
  const warned = (kind: Problem['kind']): Problem => ({
    ...failed(kind),
    status: 'warned',
    lostText,
  });
  const lacks = (kind: PageRequest['kind']) => missing.some((request) => request.kind === kind);
  const isErrorPage = (load.requests[0]?.status ?? 200) >= 400;

  if (change.isOtherPage && gainedWords > 0 && !lacks('script')) {
    const isWhole = !isErrorPage && !lacks('style') && !lacks('data');
    if (saysOffline || isWhole) return warned('offline-page');
  }
  if (isErrorPage && change.isOtherPage) return failed('error-page');
  if (missing.some(isCode)) {
    return failed(
      missing.some((code) => isCode(code) && code.outcome === 'waiting') ? 'hang' : 'code',
    );
  }
  if (change.isOtherPage && load.text.length === 0) return { ...failed('content'), lostText };

  if (lostShare > 0.5 && lostWords >= MANY_WORDS) {
    if (saysOffline) return warned('offline-page');
    // Other text in its place, with nothing gone wrong, may be a tip of the day.
    const hasThrown = load.uncaughtErrors.some((error) => !expected.uncaughtErrors.has(error));
    const isExplained = lacks('data') || hasThrown || load.text.length === 0;
    const isReplaced = gainedWords >= Math.max(lostWords, 2 * MANY_WORDS);
    if (isExplained && !isReplaced) return { ...failed('content'), lostText };
  }
  if (lostShare > 0.2 && (lostWords >= MANY_WORDS || (lostShare > 0.5 && lacks('data')))) {
    return warned('unclear-text');
  }
  const media = missing.filter(({ kind, outcome }) => kind === 'media' && outcome === 'failed');
  return media.length > 0 ? { kind: 'media', status: 'warned', requests: media } : undefined;
}

function measureChange(expected: Expectation, load: PageLoad) {
  const shown = wordsOf(load.text);
  const lost = new Set([...expected.words].filter((word) => !shown.has(word)));
  const lostShare = lost.size / Math.max(expected.words.size, 1);
  const newText = load.text.filter((piece) => !expected.text.has(piece));
  const saysOffline = newText.some((piece) => OFFLINE_NOTICE.test(piece));

  const online = [...expected.arrived.values()];
  const scripts = online.filter(({ kind }) => kind === 'script');
  const asksForNoScript =
    scripts.length > 0 &&
    !load.requests.some(({ path }) => scripts.some((script) => script.path === path));
  const pageHash = online.find(({ kind }) => kind === 'page')?.hash;
  const isSameFile = pageHash !== undefined && pageHash === load.requests[0]?.hash;
  // A page that is rendered on a server differs each time, so different bytes alone prove nothing.
  const looksDifferent =
    lostShare > (saysOffline ? 0.2 : 0.5) || (asksForNoScript && expected.words.size === 0);
  const hasLostWord = (piece: string) => [...wordsOf([piece])].some((word) => lost.has(word));

  return {
    lostWords: lost.size,
    lostShare,
    lostText: lost.size === 0 ? [] : [...expected.text].filter(hasLostWord),
    gainedWords: [...wordsOf(newText)].filter((word) => !expected.words.has(word)).length,
    saysOffline,
    isOtherPage: !isSameFile && looksDifferent,
  };
}

function arrivedPaths({ requests }: PageLoad): Set<string> {
  return new Set(requests.filter(({ outcome }) => outcome === 'arrived').map(({ path }) => path));
}
