import { constants, existsSync } from 'node:fs';
import { access } from 'node:fs/promises';
import { dirname } from 'node:path';
import { chromium } from 'playwright-core';
import { findBrowser, findFirefox, launchOptions } from '../browser.ts';
import { buildLearnerApp, REAL_API_URL } from '../build/learner-app.ts';
import { closeAll, listenAll, PARTS } from '../origins.ts';
import { asUserError } from '../user-error.ts';
import { findOwner } from '../workspace/owner.ts';
import { readSettings } from '../workspace/settings.ts';
import { readSources } from '../workspace/sources.ts';
import { refuseForeignFolder } from '../workspace/workspace.ts';

/** Examines the machine without changing the workspace. Exit code 0 if it is ready, else 1. */
export async function doctor(workspace: string, port: number): Promise<number> {
  const examinations: Record<string, () => string | Promise<string>> = {
    // The launcher has already stopped, with advice, on a Node that is not supported.
    Node: () => process.versions.node,
    Ports: () => examinePorts(workspace, port),
    Workspace: () => examineWorkspace(workspace),
    Browser: examineBrowser,
  };
  let problems = 0;
  for (const [name, examine] of Object.entries(examinations)) {
    try {
      console.log(`ok       ${name}: ${await examine()}`);
    } catch (error) {
      problems += 1;
      console.log(`problem  ${name}: ${(asUserError(error) ?? (error as Error)).message}`);
    }
  }
  console.log(problems ? '\nFix the above, then run doctor again.' : '\nThis machine is ready.');
  return problems ? 1 : 0;
}

async function examinePorts(workspace: string, port: number): Promise<string> {
  const owner = await findOwner(workspace);
  if (owner) return `the codelab is already running at ${owner}`;
  await closeAll(await listenAll(port));
  return port ? `${port} to ${port + PARTS.length - 1} are free` : 'some are free';
}

async function examineWorkspace(folder: string): Promise<string> {
  await refuseForeignFolder(folder);
  let nearest = folder;
  while (!existsSync(nearest) && nearest !== dirname(nearest)) nearest = dirname(nearest);
  await access(nearest, constants.W_OK);

  const { current } = await readSettings(folder);
  const sources = await readSources(folder);
  if (sources.size === 0) return `${folder} will be made on the first start`;
  await buildLearnerApp(sources, REAL_API_URL);
  return `${folder} builds, and is on the lesson "${current}"`;
}

async function examineBrowser(): Promise<string> {
  const executablePath = findBrowser();
  if (!executablePath) return examineFirefox();
  const browser = await chromium.launch(launchOptions()).catch(() => {
    throw new Error(
      `${executablePath} would not start. Update it, or set CODELAB_BROWSER to another.`,
    );
  });
  const version = browser.version();
  await browser.close();
  return `${executablePath}, version ${version}`;
}

function examineFirefox(): string {
  const firefox = findFirefox();
  if (!firefox) {
    throw new Error(
      'No Chrome, Edge, Chromium or Firefox was found. Install one, or set CODELAB_BROWSER ' +
        '(CODELAB_FIREFOX for Firefox) to its path.',
    );
  }
  return (
    `${firefox} can take the whole course, with the guide's checks. ` +
    'Only the "check" and "audit" commands need Chrome, Edge or Chromium.'
  );
}
