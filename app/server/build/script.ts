import { build, type InputOptions, type OutputOptions, type Plugin } from 'rolldown';
import { packagePath } from '../paths.ts';

export const BROWSER_BUILD: InputOptions = {
  cwd: packagePath(),
  platform: 'browser',
  tsconfig: false,
  logLevel: 'silent',
  transform: { target: 'es2022' },
};

/** Bundles one of the package's own modules, and all that it imports, into a single script. */
export async function bundleScript(
  entry: string,
  output: OutputOptions,
  plugins: Plugin[] = [],
): Promise<string> {
  const input = { ...BROWSER_BUILD, input: packagePath(entry), plugins };
  const built = await build({
    ...input,
    output: { ...output, codeSplitting: false },
    write: false,
  });
  return built.output[0].code;
}
