import * as v from 'valibot';
import type { Commands, NetworkPart } from '../../shared/guide-protocol.ts';
import { NETWORK_MODES } from '../../shared/network-modes.ts';
import { checkpointOf, findStep, startOf } from '../course/course.ts';
import { savedCourse } from '../course/saved-course.ts';
import type { Present } from '../demo/slides-app.ts';
import type { Network } from '../http/network.ts';
import type { BackgroundChecker } from '../types/background-checker.ts';
import type { Texts } from '../types/checker.ts';
import { typeScriptTexts } from '../types/texts.ts';
import type { LiveBuild } from '../workspace/live-build.ts';
import { describeFiles } from '../workspace/sources.ts';
import type { Workspace } from '../workspace/workspace.ts';

export interface CommandContext {
  workspace: Workspace;
  live: LiveBuild;
  checker: BackgroundChecker;
  networks: Record<NetworkPart, Network>;
  present: Present;
}

type CommandTable = {
  [Name in keyof Commands]: (input: unknown) => Promise<ReturnType<Commands[Name]>>;
};

const step = v.pipe(v.string(), v.transform(findStep));
const path = v.string();
const solved = v.boolean();
const drafts = v.record(path, v.string());
const offset = v.pipe(v.number(), v.integer(), v.minValue(0));
const question = { drafts, path, offset, completion: v.optional(v.string()) };

/** What the guide can ask for, as `Commands` in its protocol describes. */
export function guideCommands(context: CommandContext): CommandTable {
  const { workspace, live, checker, networks, present } = context;
  const textsWith = async (unsaved: Texts) => ({
    ...typeScriptTexts(await workspace.read()),
    ...unsaved,
  });
  return {
    course: savedCourse,
    save: command(
      { path, text: v.string(), base: v.nullable(v.string()), overwrite: v.optional(v.boolean()) },
      (input) => workspace.save(input.path, input.text, input.base, input.overwrite),
    ),
    setAside: command({ path, text: v.string() }, (input) =>
      workspace.setAside(input.path, input.text),
    ),
    backUp: command({ reason: v.string() }, ({ reason }) => workspace.backUp(reason)),
    present: command({ step, edits: v.number() }, (input) => present(input.step, input.edits)),
    remove: command({ path }, (input) => workspace.remove(input.path)),
    diagnose: command({ drafts }, async (input) => checker.check(await textsWith(input.drafts))),
    complete: command(question, async (at) =>
      checker.call('complete', await textsWith(at.drafts), at),
    ),
    explain: command(question, async (at) =>
      checker.call('explain', await textsWith(at.drafts), at, at.completion),
    ),
    signature: command(question, async (at) =>
      checker.call('signature', await textsWith(at.drafts), at),
    ),
    checkpoint: command({ step, solved }, async (input) =>
      describeFiles(await (input.solved ? checkpointOf : startOf)(input.step)),
    ),
    enter: command({ step }, (input) => workspace.enter(input.step)),
    leaveChallenge: () => workspace.leaveChallenge(),
    serveStart: command({ on: v.boolean() }, ({ on }) => live.serveStart(on)),
    goto: command({ step, solved }, (input) => workspace.goto(input.step, input.solved)),
    restore: command({ id: v.string() }, ({ id }) => workspace.restore(id)),
    restoreFile: command({ id: v.string(), path }, (input) =>
      workspace.restoreFile(input.id, input.path),
    ),
    record: command({ step, passed: v.boolean() }, (input) =>
      workspace.record(input.step, input.passed),
    ),
    network: command(
      { part: v.picklist(['preview', 'tracker']), mode: v.picklist(NETWORK_MODES) },
      ({ part, mode }) => networks[part].setMode(mode),
    ),
    github: command({ target: v.picklist(['practice', 'real']) }, ({ target }) =>
      workspace.useGitHub(target),
    ),
  };
}

function command<Fields extends v.ObjectEntries, Result>(
  fields: Fields,
  run: (input: v.InferOutput<v.ObjectSchema<Fields, undefined>>) => Result | Promise<Result>,
): (input: unknown) => Promise<Result> {
  return async (input) => run(v.parse(v.object(fields), input));
}
