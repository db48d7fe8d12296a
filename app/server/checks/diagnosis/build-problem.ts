import type { Diagnosis } from '../../../shared/check-results.ts';
import type { Problem } from '../../../shared/guide-protocol.ts';
import type { Files } from '../../files.ts';

/** The column is left out, because the checks build sources that `instrument` has added to. */
export function explainBuildProblem({ file, line, message }: Problem, sources: Files): Diagnosis {
  const place = file && line ? { file, line } : undefined;
  const where = place ? `${file}:${line}` : file;
  // The bundler's advice here is to change a setting, which the learner cannot do.
  const reason = message.includes('top-level await')
    ? 'A worker cannot use `await` outside an `async` function. Is this line in the wrong place?'
    : message;
  const hint = `Your app could not be built, so it could not be tried. ${where ? `${where}: ` : ''}${reason}`;

  // The bundler gives only the first of the two declarations.
  const name = /`([\w$]+)` has already been declared/.exec(message)?.[1];
  const declares = new RegExp(`\\b(import|const|let|var|function|class)\\b[^=(]*\\b${name}\\b`);
  const lines = String(sources.get(file ?? '')).split('\n');
  const again = lines.findIndex((text, index) => index >= (line ?? 0) && declares.test(text)) + 1;
  if (name && again) {
    return {
      hint: `${hint}, and ${file}:${again} declares it again. Is one of them left over, or in the wrong place?`,
      stronger: 'A name can be declared only once in a file or a function. Keep the newer code.',
      place,
    };
  }
  const stronger =
    'Go to the file and line named above. A missing bracket or quote is often reported a little after the place where it belongs.';
  return { hint, stronger, place };
}
