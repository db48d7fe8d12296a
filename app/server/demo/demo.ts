import { readFile } from 'node:fs/promises';
import { buildLearnerApp, type LearnerApp } from '../build/learner-app.ts';
import { checkpointOf, findStep } from '../course/course.ts';
import { createPracticeGitHub } from '../../practice-github/practice-github.ts';
import { guidePages } from '../guide/guide-pages.ts';
import { json, type Handler } from '../http/handler.ts';
import { Network } from '../http/network.ts';
import type { Site } from '../http/site.ts';
import { packagePath } from '../paths.ts';
import { buildProbes } from '../preview/add-probes.ts';
import { AppHost } from '../preview/app-host.ts';

/** The first checkpoint that writes offline, shows what it wrote, and offers updates. */
const STEP = 'fresh-after-write';

/** The same bytes then run as they would in a browser that has no service workers. */
const WITHOUT_WORKERS = ';delete Navigator.prototype.serviceWorker;';

type DemoSites = Record<'plain' | 'worker' | 'api' | 'guide', Site>;

/** One app on two origins, under one network. The handler answers for the guide's /demo/. */
export async function startDemo({ plain, worker, api, guide }: DemoSites): Promise<Handler> {
  const network = new Network();
  const github = createPracticeGitHub({ origin: api.origin });
  api.serve(network.guard(github.handle), [plain, worker]);
  let app: Promise<LearnerApp> | undefined;
  const pages = guidePages('demo', 'app/guide/demo', '/demo/');

  const { page, worker: workerProbe } = await buildProbes();
  for (const site of [plain, worker]) {
    const probes = { page: site === plain ? page + WITHOUT_WORKERS : page, worker: workerProbe };
    const restart = async () => {
      network.setMode('online');
      github.reset();
      host.show(await (app ??= buildApp(api.origin)));
    };
    const host = new AppHost({ site, guide, api, github, network, probes, restart });
  }

  const origins = json({ plain: plain.origin, worker: worker.origin });
  return (request) => (request.url.pathname === '/demo/origins' ? origins : pages(request));
}

async function buildApp(apiUrl: string): Promise<LearnerApp> {
  const files = await checkpointOf(findStep(STEP));
  const compact = await readFile(packagePath('app/server/demo/compact.css'));
  files.set('style.css', Buffer.concat([files.get('style.css') ?? Buffer.of(), compact]));
  return buildLearnerApp(files, apiUrl);
}
