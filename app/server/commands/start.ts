import { readRecordedIssues } from '../../practice-github/recorded-issues.ts';
import { savedCourse } from '../course/saved-course.ts';
import { labPage } from '../preview/lab-build.ts';
import { watchPackage } from '../watch-package.ts';
import { startWorkshop } from '../workshop.ts';

export interface StartOptions {
  port: number;
  open: boolean;
  data?: string;
  watch?: boolean;
}

export async function start(workspace: string, options: StartOptions): Promise<void> {
  const { port, open, data, watch } = options;
  const issues = data === undefined ? undefined : await readRecordedIssues(data);
  const onFailure = ({ message }: Error) => console.error(`\nYour app did not build:\n${message}`);
  const workshop = await startWorkshop({ port, workspace, issues, onFailure });
  if (watch) await watchPackage(workshop.reloadGuides);
  const { origins, sites } = workshop;
  console.log(`
  Guide             ${origins.guide}/
  Your app          ${origins.preview}/app/
  Finished tracker  ${origins.tracker}/
  Practice GitHub   ${sites.previewApi.origin}
  Your files        ${workshop.workspace.folder}

  Press Ctrl+C to stop.`);
  // The guide asks for these once it has loaded, and reports any failure then.
  void Promise.allSettled([savedCourse(), labPage('lab-page')]);
  if (open) await openBrowser(`${origins.guide}/`);
}

async function openBrowser(url: string): Promise<void> {
  const advise = () => console.log(`\n  No browser would open. Open ${url} yourself.`);
  const { default: open } = await import('open');
  await open(url).then((child) => child.once('error', advise), advise);
}
