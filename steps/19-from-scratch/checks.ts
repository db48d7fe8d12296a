import { check } from '../../app/lab/checks/api.ts';
import precache from '../03-precache/checks.ts';
import serveOffline from '../04-serve-offline/checks.ts';
import versions from '../05-versions/checks.ts';
import listIssues from '../06-list-issues/checks.ts';
import cacheGitHub from '../07-cache-github/checks.ts';
import cacheThenNetwork from '../08-cache-then-network/checks.ts';
import { expectRegisters } from '../20-stuck-version/check-helpers.ts';

const lessons = [precache, serveOffline, versions, listIssues, cacheGitHub, cacheThenNetwork];

export default [
  check('The page still registers the worker', async (lab) => {
    await expectRegisters(lab);
  }),
  // The lasting checks take it for granted that something is cached, so this one goes before them.
  ...precache.slice(0, 1),
  ...lessons.flat().filter(({ lasting, earlier }) => lasting && !earlier),
];
