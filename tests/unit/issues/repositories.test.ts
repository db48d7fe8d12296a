import { expect, test } from 'vitest';
import { LikelyRepositories } from '../../../app/tracker/issues/cached/repositories.ts';
import { device } from './support.ts';

test('my repositories are shown as saved and then afresh, every page of them', async () => {
  const { github, network, load } = await device();
  const counts = [];
  const find = () =>
    new LikelyRepositories(load().cached.reader).findOwn(({ data }) => counts.push(data.length));
  for (let number = 0; number < 100; number++) github.addRepository(`made/up-${number}`);
  await find();
  expect(counts.splice(0)).toEqual([101]);

  github.addRepository('made/later');
  await find();
  expect(counts.splice(0)).toEqual([101, 102]);

  network.isUp = false;
  await expect(find()).rejects.toThrow();
  expect(counts).toEqual([102]);
});
