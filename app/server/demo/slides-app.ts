import { buildLearnerApp } from '../build/learner-app.ts';
import { startOf, type Step } from '../course/course.ts';
import { savedCourse } from '../course/saved-course.ts';
import { openStepHost } from '../course/step-host.ts';
import type { Files } from '../files.ts';
import { startPreview, type PreviewSites } from '../preview/preview.ts';

/** Serves a lesson's app as it is after that many of the lesson's edits. */
export type Present = (step: Step, edits: number) => Promise<void>;

/** The app beside the slides. Its origin, network and practice GitHub are its own. */
export async function startSlidesApp(sites: PreviewSites): Promise<Present> {
  const { api } = sites;
  const host = await startPreview(sites, { restart: (): void => host.github.reset() });
  return async (step, edits) => {
    host.stepHost = Promise.resolve(await openStepHost(step, api.origin));
    host.show(await buildLearnerApp(await filesAfter(step, edits), api.origin));
    // Nothing can install while the network is cut.
    host.network.setMode('online');
  };
}

async function filesAfter(step: Step, edits: number): Promise<Files> {
  const { lessons, challenges } = await savedCourse();
  const changes = [...lessons, ...challenges].find(({ slug }) => slug === step.slug)?.changes ?? [];
  const files = await startOf(step);
  for (const { path, after } of changes.slice(0, edits)) files.set(path, Buffer.from(after));
  return files;
}
