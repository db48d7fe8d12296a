import { Lazy } from '../lazy.ts';

export const searchEngine = new Lazy(async () => {
  const [{ filterIssues }, { parseQuery }] = await Promise.all([
    import('../search/filter.ts'),
    import('../search/query.ts'),
  ]);
  return { filterIssues, parseQuery };
});
