import { CommanderError, Option, type Command } from 'commander';
import { PARTS } from '../origins.ts';
import { UserError } from '../user-error.ts';

/** Parses `args`, and runs the command that they name. A mistake in them is a UserError. */
export async function parseArguments(program: Command, args: string[]): Promise<void> {
  for (const command of [program, ...program.commands]) {
    command.configureOutput({ outputError: () => undefined }).exitOverride((error) => {
      throw error.exitCode === 0 ? error : mistake(explain(command, error));
    });
  }
  const [name = '', ...rest] = commandFirst(program, args);
  try {
    await program.parseAsync([name, ...keptByNpm(program, name), ...rest], { from: 'user' });
  } catch (error) {
    // Commander also throws to stop after it has printed the help or the version.
    if (!(error instanceof CommanderError)) throw error;
  }
}

/** A parser that refuses an empty path, or an option that stands where the path should. */
export function asPath(name: string): (text: string) => string {
  return (text) => {
    if (text && !text.startsWith('--')) return text;
    throw mistake(`${name} needs a value.`);
  };
}

export function pathOption(flags: string, description: string): Option {
  const option = new Option(flags, description);
  return option.argParser(asPath(`--${option.name()}`));
}

export function portOption(description: string): Option {
  const highest = 65536 - PARTS.length;
  return new Option('--port <N>', description).argParser((text) => {
    if (/^\d+$/.test(text) && Number(text) <= highest) return Number(text);
    throw mistake(`--port needs a whole number up to ${highest}, such as 5001, not "${text}".`);
  });
}

/** Options may come before the command, and the command may be left out when it is `start`. */
function commandFirst(program: Command, args: string[]): string[] {
  const options = [program, ...program.commands].flatMap((command) => command.options);
  const index = args.findIndex((arg, at) => {
    const before = args[at - 1] ?? '';
    const followsOption = before.startsWith('-') && !before.includes('=');
    const mayBeValue = followsOption && options.find(({ long }) => long === before)?.required;
    return !arg.startsWith('-') && (!followsOption || mayBeValue === false);
  });
  if (index >= 0) return [...args.slice(index, index + 1), ...args.filter((_, at) => at !== index)];
  return args.includes('--help') || args.includes('-h') ? ['--help'] : ['start', ...args];
}

/**
 * npm keeps the options of a script for itself unless `--` comes before them, and an older
 * PowerShell drops that `--`. The script then finds them in its environment.
 */
function keptByNpm(program: Command, name: string): string[] {
  if (!['start', 'dev', 'codelab'].includes(process.env.npm_lifecycle_event ?? '')) return [];
  const options = program.commands.find((command) => command.name() === name)?.options ?? [];
  return options.flatMap(({ long = '', negate, required }) => {
    const value = process.env[`npm_config_${long.replace(/^--(no-)?/, '').replaceAll('-', '_')}`];
    if (!required) return value === (negate ? '' : 'true') ? [long] : [];
    if (value !== 'true') return value ? [`${long}=${value}`] : [];
    throw mistake(
      `npm kept ${long} for itself, and parted it from its value. Write ${long}=VALUE, or put -- ` +
        'before the options. In PowerShell, which can drop the --, type npm.cmd in place of npm.',
    );
  });
}

function explain(command: Command, { code, message }: CommanderError): string {
  const [, subject] = /'(.*?)'/.exec(message) ?? [];
  const suggestion = /Did you mean .*\?/.exec(message)?.[0] ?? '';
  const name = `"${command.name()}"`;
  switch (code) {
    case 'commander.unknownCommand':
      return `There is no command "${subject}". ${suggestion}`;
    case 'commander.unknownOption':
      return `${name} does not take ${subject}. ${suggestion}`;
    case 'commander.missingArgument':
      return `${name} needs a ${subject}.`;
    case 'commander.excessArguments':
      return (
        `${name} does not expect "${command.args[command.registeredArguments.length]}". Put quotes ` +
        'around a path with spaces; with npm, put -- before the options (npm start -- --port=5001).'
      );
    default:
      return `${message.replace(/^error: o/, 'O').replace(/\.$/, '')}.`;
  }
}

function mistake(message: string): UserError {
  return new UserError(`${message.trim()} See offline-codelab --help.`);
}
