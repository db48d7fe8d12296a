import ts from './typescript.cjs';
import type { Completions, Cursor, Explanation } from '../../shared/editor-protocol.ts';
import type { Problem } from '../../shared/guide-protocol.ts';
import type { Suspect } from '../checks/diagnosis/suspect.ts';
import { contentHash } from '../files.ts';
import { packagePath } from '../paths.ts';
import { completionsAt, explanationAt, signatureAt, type Position } from './assistance.ts';
import { findSuspects } from './suspects/find-suspects.ts';
import { Sources } from './suspects/source.ts';
import { isWorkerFile, PAGE_OPTIONS, WORKER_OPTIONS } from './projects.ts';

/** Texts by their path in the workspace. */
export type Texts = Record<string, string>;

/** As in a build, sources claim to be inside the package, so that imports find its packages. */
const ROOT = `${packagePath('learner-app').replaceAll('\\', '/')}/`;

/** One of a workspace's two projects. It keeps what it has parsed, so later checks are quick. */
class Project {
  #texts = new Map<string, string>();
  #roots: string[] = [];
  readonly #service: ts.LanguageService;

  constructor(settings: object) {
    const { options } = ts.convertCompilerOptionsFromJson(settings, ROOT);
    const readFile = (name: string) => this.#texts.get(name) ?? ts.sys.readFile(name);
    this.#service = ts.createLanguageService({
      getCompilationSettings: () => options,
      getCurrentDirectory: () => ROOT,
      getDefaultLibFileName: ts.getDefaultLibFilePath,
      getScriptFileNames: () => this.#roots,
      // The list of files is part of the version, so that a new file is found by old imports.
      getScriptVersion: (name) =>
        this.#texts.has(name) ? contentHash([readFile(name), ...this.#texts.keys()].join()) : '',
      getScriptSnapshot: (name) => {
        const text = readFile(name);
        return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
      },
      fileExists: (name) => this.#texts.has(name) || ts.sys.fileExists(name),
      directoryExists: (name) => `${name}/`.startsWith(ROOT) || ts.sys.directoryExists(name),
      realpath: (name) => (name.startsWith(ROOT) ? name : (ts.sys.realpath?.(name) ?? name)),
      readFile,
    });
  }

  /** Takes the workspace's latest texts, and returns the paths of those that `roots` reach. */
  load(texts: Texts, roots: string[]): string[] {
    this.#texts = new Map(Object.entries(texts).map(([path, text]) => [ROOT + path, text]));
    this.#roots = roots.map((path) => ROOT + path);
    const program = this.#service.getProgram();
    return Object.keys(texts).filter((path) => program?.getSourceFile(ROOT + path));
  }

  place({ path, offset }: Cursor): Position {
    return [this.#service, ROOT + path, offset];
  }

  suspectsIn(paths: string[], inWorker: boolean): Suspect[] {
    const program = this.#service.getProgram() as ts.Program;
    const files = paths.map(
      (path) => [program.getSourceFile(ROOT + path) as ts.SourceFile, path] as const,
    );
    return findSuspects(new Sources(program, new Map(files)), inWorker);
  }

  problemsIn(path: string): Problem[] {
    const syntax = this.#service.getSyntacticDiagnostics(ROOT + path);
    const found = syntax.length > 0 ? syntax : this.#service.getSemanticDiagnostics(ROOT + path);
    return found.map(({ file, start = 0, length, messageText }) => {
      const { line = 0, character = 0 } = file?.getLineAndCharacterOfPosition(start) ?? {};
      const message = ts.flattenDiagnosticMessageText(messageText, '\n').replaceAll(ROOT, '');
      return { file: path, line: line + 1, column: character + 1, length, message };
    });
  }
}

/** Answers questions about a workspace. Each is an own property, so that `dispatchTo` finds it. */
export class TypeChecker {
  readonly #worker = new Project(WORKER_OPTIONS);
  readonly #page = new Project(PAGE_OPTIONS);

  /** A module that both sides import is checked with the globals of each. */
  readonly check = (texts: Texts): Problem[] => {
    const problems = this.#load(texts).flatMap(({ project, paths }) =>
      paths.flatMap((path) => project.problemsIn(path)),
    );
    return [...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values()];
  };

  /** What may explain a failed check. */
  readonly suspects = (texts: Texts): Suspect[] =>
    this.#load(texts).flatMap(({ project, paths }) =>
      project.suspectsIn(paths, project === this.#worker),
    );

  readonly complete = (texts: Texts, cursor: Cursor): Completions | undefined =>
    this.#at(texts, cursor, completionsAt);

  readonly explain = (texts: Texts, cursor: Cursor, completion?: string): Explanation | undefined =>
    this.#at(texts, cursor, (place) => explanationAt(place, completion));

  readonly signature = (texts: Texts, cursor: Cursor): Explanation | undefined =>
    this.#at(texts, cursor, signatureAt);

  #at<Answer>(texts: Texts, cursor: Cursor, ask: (place: Position) => Answer): Answer | undefined {
    const owner = this.#load(texts).find(({ paths }) => paths.includes(cursor.path));
    return owner && ask(owner.project.place(cursor));
  }

  #load(texts: Texts): { project: Project; paths: string[] }[] {
    const paths = Object.keys(texts).filter((path) => path.endsWith('.ts'));
    const inWorker = this.#worker.load(texts, paths.filter(isWorkerFile));
    const pageRoots = paths.filter((path) => path === 'main.ts' || !inWorker.includes(path));
    return [
      { project: this.#worker, paths: inWorker },
      { project: this.#page, paths: this.#page.load(texts, pageRoots) },
    ];
  }
}
