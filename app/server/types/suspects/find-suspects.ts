import type { Suspect } from '../../checks/diagnosis/suspect.ts';
import {
  duplicateFunctions,
  missingAwaits,
  topLevelAwaits,
  unreachableCode,
} from './control-flow.ts';
import { listenerMistakes } from './listeners.ts';
import type { Sources } from './source.ts';
import { typeErrors } from './type-errors.ts';

/**
 * Finds what may explain a failed check in the page's or the worker's program. A cause comes before
 * the type errors that it leads to.
 */
export function findSuspects(sources: Sources, inWorker: boolean): Suspect[] {
  return [
    ...duplicateFunctions(sources),
    ...listenerMistakes(sources, inWorker),
    ...unreachableCode(sources),
    ...missingAwaits(sources),
    ...topLevelAwaits(sources),
    ...typeErrors(sources),
  ];
}
