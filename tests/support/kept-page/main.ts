import { wipeAccount } from '../../../app/tracker/account/account.ts';
import { keptName } from '../../../app/tracker/issues/kept/database.ts';
import { KeptRepositories } from '../../../app/tracker/issues/kept/kept.ts';

const session = JSON.parse(new URLSearchParams(location.search).get('session'));
const kept = new KeptRepositories(session);

/** Resolves with the repository once it is in this state. */
function whenState(repo, state) {
  return new Promise((resolve) => {
    const check = () => kept.find(repo)?.state === state && resolve(kept.find(repo));
    kept.list.subscribe(check);
    check();
  });
}

Object.assign(window, {
  kept,
  whenState,
  databaseName: keptName(session),
  wipe: () => wipeAccount(session),
});
