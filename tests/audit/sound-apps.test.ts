import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { test } from 'vitest';
import { auditApp } from '../../app/audit/audit.ts';
import { buildLearnerApp, REAL_API_URL } from '../../app/server/build/learner-app.ts';
import { checkpointOf, findStep } from '../../app/server/course/course.ts';
import { buildTracker, editPage } from '../../app/server/tracker/build.ts';
import { canvasApp, lateApp, notesApp, restlessApp } from './apps.ts';
import { ALL_PASSED, auditReleases, folderOf, hintOf, statuses, TEN_CHECKS } from './support.ts';

test.concurrent('an app with a clock, analytics and endless polling passes', async ({ expect }) => {
  const result = await auditReleases(restlessApp(1), restlessApp(2));
  expect(statuses(result)).toEqual(ALL_PASSED);
  expect(result.blockedHosts).toEqual(['analytics.invalid']);
});

test.concurrent(
  'a worker that is still busy after its install is given time',
  async ({ expect }) => {
    const { checks } = await auditApp(await folderOf(lateApp(1)), { only: ['offline'] });
    expect(checks).toMatchObject([{ status: 'passed', hint: null }]);
  },
);

test.concurrent('a network-first app with no text passes under its base', async ({ expect }) => {
  const result = await auditReleases(canvasApp(1), canvasApp(2), {
    base: 'games/draw',
    only: [...TEN_CHECKS, 'portal'],
  });
  expect(statuses(result)).toEqual(ALL_PASSED);
  // It stores whatever comes with status 200.
  expect(hintOf(result, 'portal')).toContain('still sees the sign-in page');
});

test.concurrent(
  'a server-rendered app passes, and reaches only the host that is allowed',
  async ({ expect, onTestFinished }) => {
    const listen = async (listener) => {
      const server = createServer(listener).listen(0, '127.0.0.1');
      onTestFinished(() => void server.close().closeAllConnections());
      await once(server, 'listening');
      return `127.0.0.1:${server.address().port}`;
    };
    const cdn = await listen((_, response) => {
      response.writeHead(200, {
        'content-type': 'text/javascript',
        'access-control-allow-origin': '*',
      });
      response.end(`document.body.append('Drawn by a library from another host')`);
    });
    let requestsToOther = 0;
    const other = await listen((_, response) => response.end(String(++requestsToOther)));

    const app = notesApp({
      files: (script) => ['./', 'style.css', script, `http://${cdn}/library.js`],
      body: `<p>Rendered for NONCE</p><script src="http://${cdn}/library.js"></script>`,
      code: `fetch('http://${other}/track').catch(() => {});`,
    });
    const serve = (release) =>
      listen(({ url, headers }, response) => {
        const name = new URL(url, 'http://localhost').pathname.slice(1) || 'index.html';
        const body = app(release)[name]?.replace('NONCE', randomUUID());
        const isSignedIn = name === 'index.html' || /a=1.*b=2/.test(headers.cookie);
        const type = { html: 'text/html', css: 'text/css', js: 'text/javascript' }[
          name.split('.')[1]
        ];
        response.writeHead(body && isSignedIn ? 200 : 404, {
          'content-type': type ?? 'text/plain',
          'cache-control': name === 'index.html' ? 'no-cache' : 'max-age=3600',
          'set-cookie': ['a=1', 'b=2'],
        });
        response.end(body);
      });

    const next = `http://${await serve(2)}/`;
    const result = await auditApp(`http://${await serve(1)}/`, {
      next,
      allowHosts: [cdn],
      only: TEN_CHECKS,
    });
    expect(statuses(result)).toEqual(ALL_PASSED);
    expect(result.online[0].text).toContain('Drawn by a library from another host');
    expect([result.blockedHosts, requestsToOther]).toEqual([[other], 0]);
  },
);

test.concurrent('the tracker passes, with no warning', async ({ expect }) => {
  const files = await buildTracker();
  const result = await auditReleases(
    files,
    editPage(files, (page) => `${page}<!-- Next -->`),
    { only: undefined },
  );
  expect(statuses(result)).toEqual(ALL_PASSED);
  expect(result.checks.filter(({ status }) => status === 'warned').map(({ hint }) => hint)).toEqual(
    [],
  );
});

test.concurrent.for(['17', '18'])(
  'the export of checkpoint %s passes',
  async (step, { expect }) => {
    const app = await buildLearnerApp(await checkpointOf(findStep(step)), REAL_API_URL);
    const result = await auditReleases(app.files, (await app.nextRelease()).files);
    expect(statuses(result)).toEqual(ALL_PASSED);
  },
);
