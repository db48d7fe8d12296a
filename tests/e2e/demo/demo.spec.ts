import { expectAccessible } from '../../support/accessibility.ts';
import { expect, test } from '../../support/workshop.ts';

test.use({ viewport: { width: 1280, height: 720 } });

/** `DEMO_RUNS=10` plays it ten times in one page. */
const RUNS = Number(process.env.DEMO_RUNS ?? 1);
const TIMED = /\d m?s\s+to the first issue/;

function sideOf(page, name) {
  const side = page.getByRole('region', { name, exact: true });
  return Object.assign(side, {
    app: side.frameLocator('iframe').frameLocator('iframe'),
    path: (text) => side.getByRole('listitem').filter({ hasText: text }).getByRole('img'),
  });
}

test('the demo plays from online to an update, and starts again in a click', async ({
  page,
  workshop,
}) => {
  test.setTimeout(RUNS * 120_000);
  const [plain, worker] = ['Without a worker', 'With a worker'].map((name) => sideOf(page, name));
  const written = ({ app }) =>
    app.getByRole('listitem').filter({ hasText: 'Written with no network' });
  async function next(mode) {
    await page.keyboard.press('ArrowRight');
    await expect(page.getByRole('radio', { name: mode })).toBeChecked();
  }
  async function expectOnline() {
    await expect(page.getByRole('status')).toContainText('On a good network');
    for (const side of [plain, worker]) await expect(side).toContainText(TIMED);
    await expect(plain.path('main.js')).toHaveAccessibleName('Page to Network: answered');
    await expect(worker.path('main.js')).toHaveAccessibleName(
      'Page to Cache through Worker: answered',
    );
    await expect(worker.path('fresh issues')).toHaveAccessibleName(
      'Page to Network through Worker: answered',
    );
    await expect(written(worker)).toHaveCount(0);
    await expect(page.getByText('Release 2')).toHaveCount(0);
  }

  await page.goto(`${workshop.origins.guide}/demo/`);
  await expectOnline();
  for (let run = 0; run < RUNS; run++) {
    await next('Slow');
    await expect(plain).toContainText(/\d s\s+to the first issue/);
    await expect(worker).toContainText(TIMED);

    await next('Lie-fi');
    await expect(plain.path('index.html')).toHaveAccessibleName(/waiting$/);
    await expect(worker.path('fresh issues')).toHaveAccessibleName(/waiting$/);
    await expect(worker).toContainText(TIMED);
    await expect(plain).toContainText('still waiting');
    if (run === 0) await expectAccessible(page);

    await next('Offline');
    await expect(plain).toContainText('Nobody answered');
    await expect(worker.path('fresh issues')).toHaveAccessibleName(/failed$/);
    await expect(worker.app.getByText('Map goes blank')).toBeAttached();

    await next('Offline');
    await expect(worker).toContainText('in the outbox');
    await expect(written(worker)).toHaveClass('pending');
    if (run === 0) await expectAccessible(page);

    await next('Online');
    await expect(worker).toContainText('in 1 POST');
    await expect(written(plain)).toHaveCount(1);

    await next('Online');
    await expect(worker).toContainText('installed, and waiting');
    await expect(plain.getByText('Release 2')).toBeVisible();
    await expect(worker.getByText('Release 2')).toBeHidden();

    await next('Online');
    await expect(worker).toContainText('Updated');
    await expect(worker.getByText('Release 2')).toBeVisible();

    await page.getByRole('button', { name: 'Start again' }).click();
    await expectOnline();
  }

  // A presenter who runs ahead gets the last step asked for, with all that it needs.
  await page.getByRole('radio', { name: 'Lie-fi' }).check();
  await page.getByRole('button', { name: 'Slow' }).click();
  await page.getByRole('button', { name: 'Reconnect' }).click();
  await expect(worker).toContainText('in 1 POST');
  await expect(written(plain)).toHaveCount(1);
  expect(workshop.preview.github.requests).toEqual([]);
});
