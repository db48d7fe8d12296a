import { resolve } from 'node:path';
import type { AuditFlags } from '../../audit/command.ts';
import { Command, Option } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { findStep, type Step } from '../course/course.ts';
import { DEFAULT_PORT, PARTS } from '../origins.ts';
import { asPath, parseArguments, pathOption, portOption } from './arguments.ts';
import type { StartOptions } from './start.ts';

/** Runs one command and gives its exit code. Each command is loaded on demand, to start quickly. */
export async function runCommandLine(args: string[]): Promise<number> {
  let exitCode = 0;
  const program = new Command('offline-codelab')
    .description('Learn service workers by building an issue tracker that works offline.')
    .addOption(pathOption('--workspace <DIR>', 'the folder for your files').default('./workspace'))
    .version(manifest.version, '-v, --version')
    .configureHelp({ showGlobalOptions: true, subcommandTerm: synopsis })
    .addHelpText(
      'after',
      '\nSTEP is the number or slug of a lesson or challenge, such as 3 or precache.',
    );
  const workspace = () => resolve(program.opts<{ workspace: string }>().workspace);

  program
    .command('start')
    .description('serve the codelab and open the guide (the default)')
    .addOption(portOption(`use ${PARTS.length} ports from N`).default(DEFAULT_PORT))
    .option('--no-open', 'do not open a browser')
    .addOption(pathOption('--data <FILE>', 'give the practice GitHub a JSON array of issues'))
    .addOption(new Option('--watch', "show edits to the codelab's own files").hideHelp())
    .action(async (options: StartOptions) => {
      await (await import('./start.ts')).start(workspace(), options);
    });

  program
    .command('goto')
    .description('back the workspace up, then set it to the start of STEP')
    .argument('<STEP>', 'the number or slug of a lesson or challenge', findStep)
    .option('--solved', 'set it to the solution instead')
    .action(async (step: Step, { solved = false }: { solved?: boolean }) => {
      await (await import('./jump.ts')).goto(workspace(), step, solved);
    });

  program
    .command('resume')
    .description('go back to your own app, or to your work on CHALLENGE')
    .argument('[CHALLENGE]', "a challenge's number or slug", findStep)
    .action(async (step?: Step) => {
      await (await import('./jump.ts')).resume(workspace(), step);
    });

  program
    .command('restore')
    .description('back the workspace up, then undo the last jump, or go back to BACKUP')
    .argument('[BACKUP]', "the name of a backup's folder")
    .action(async (backup?: string) => {
      await (await import('./jump.ts')).restore(workspace(), backup);
    });

  program
    .command('check')
    .description("run the step's checks: exit 0 pass, 1 fail, 2 could not run")
    .argument('<STEP>', 'the number or slug of a lesson or challenge', findStep)
    .option('--json', 'print { step, passed, checks: [{ name, passed, hint }] }')
    .action(async (step: Step, { json = false }: { json?: boolean }) => {
      exitCode = await (await import('./check.ts')).check(step, { workspace: workspace(), json });
    });

  program
    .command('doctor')
    .description('say whether this machine is ready, and what to do if not')
    .addOption(portOption('try the ports from N').default(DEFAULT_PORT))
    .action(async ({ port }: { port: number }) => {
      exitCode = await (await import('./doctor.ts')).doctor(workspace(), port);
    });

  program
    .command('export')
    .description('write your app as a static site, for the real GitHub')
    .argument('<DIR>', 'a new or empty folder, or an earlier export', asPath('DIR'))
    .action(async (folder: string) => {
      await (await import('./export.ts')).exportApp(workspace(), resolve(folder));
    });

  program
    .command('audit')
    .description('try any app on a failing network: exit 0 pass, 1 fail, 2 could not run')
    .argument('<TARGET>', 'a built folder, or the URL of a server on loopback', asPath('TARGET'))
    .addOption(pathOption('--next <TARGET>', 'the following release, to test an update'))
    .addOption(pathOption('--base <PATH>', 'the path that a folder is served under (default: /)'))
    .option('--page <PATH>', 'try this page too (repeatable)', collect)
    .option('--allow-host <HOST>', 'let the app reach this host (repeatable)', collect)
    .addOption(pathOption('--report <FILE>', 'write an HTML report with screenshots'))
    .option('--json', 'print { passed, checks: [{ id, name, status, hint }] }')
    .action(async (target: string, flags: AuditFlags) => {
      exitCode = await (await import('../../audit/command.ts')).audit(target, flags);
    });

  await parseArguments(program, args);
  return exitCode;
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** A command with its operands and options, for the list in `--help`. Long ones are cut short. */
function synopsis(command: Command): string {
  const operands = command.usage().replace('[options]', '').trim();
  const options = command.options.filter(({ hidden }) => !hidden).map(({ flags }) => `[${flags}]`);
  return [command.name(), operands, ...(options.length > 3 ? ['[options]'] : options)]
    .filter(Boolean)
    .join(' ');
}
