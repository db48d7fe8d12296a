// Calls between contexts: a page and the server, or a page and its frame. birpc matches each reply
// to its call. This module fixes the options that every channel uses.
import { createBirpc, type ChannelOptions } from 'birpc';

type InputsOf<F> = F extends (...inputs: infer Inputs) => unknown ? Inputs : never;
type ResultOf<F> = F extends (...inputs: never) => infer Result ? Awaited<Result> : never;

/** Calls one of `Remote`'s functions by name, and resolves with its result. */
export type Call<Remote> = <Name extends keyof Remote & string>(
  name: Name,
  ...inputs: InputsOf<Remote[Name]>
) => Promise<ResultOf<Remote[Name]>>;

/** Calls one of `Remote`'s functions by name, and asks for no reply. */
export type Notify<Remote> = <Name extends keyof Remote & string>(
  name: Name,
  ...inputs: InputsOf<Remote[Name]>
) => void;

/** The other end of a channel. */
export interface Peer<Remote> {
  call: Call<Remote>;
  notify: Notify<Remote>;
  /** Rejects every call that is still waiting, because the other end has gone. */
  abandon(reason: string): void;
}

/** Answers the calls that the other end makes. */
export type Dispatch = (name: string, inputs: unknown[]) => unknown;

export function dispatchTo<Functions extends object>(functions: Functions): Dispatch {
  return (name, inputs) => {
    if (!Object.hasOwn(functions, name)) throw new Error(`There is no command "${name}".`);
    return (functions[name as keyof Functions] as (...inputs: unknown[]) => unknown)(...inputs);
  };
}

export function createPeer<Remote>(
  channel: Pick<ChannelOptions, 'post' | 'on'>,
  dispatch: Dispatch,
): Peer<Remote> {
  const rpc = createBirpc<Record<string, (...inputs: unknown[]) => never>, object, false>(
    {},
    {
      ...channel,
      proxify: false,
      // A call may wait as long as a check or a lie-fi network makes it.
      timeout: -1,
      resolver:
        (name) =>
        (...inputs: unknown[]) =>
          dispatch(name, inputs),
      // JSON would turn an Error into `{}`, so a reply's error, `e`, travels as its message.
      serialize: ({ e, ...message }: { e?: Error }) => ({ ...message, e: e && (e.message ?? e) }),
      deserialize: ({ e, ...message }: { e?: string }) => ({
        ...message,
        e: e === undefined ? e : new Error(e),
      }),
    },
  );
  return {
    call: rpc.$call,
    notify: (name, ...inputs) => void rpc.$callEvent(name, ...inputs),
    abandon: (reason) => void rpc.$rejectPendingCalls(({ reject }) => reject(new Error(reason))),
  };
}
