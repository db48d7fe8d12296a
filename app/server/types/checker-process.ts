// Type checking takes seconds at first. In a process of its own it delays no request.
import { createPeer, dispatchTo } from '../../shared/rpc.ts';
import { TypeChecker } from './checker.ts';

createPeer(
  {
    // The callback swallows the failure to answer a server that has stopped meanwhile.
    post: (message: object) => process.send?.(message, () => undefined),
    on: (receive) => process.on('message', receive),
  },
  dispatchTo(new TypeChecker()),
);
