/**
 * The text of every issue and comment in a schedule. The user edits the first line and the colleague
 * the last, and each ticks a box next to the other's. The name between them finds the post.
 */
export const bodyFor = (name, first = 'start') =>
  `${first}\n\npost ${name}.\n\n- [ ] mine\n- [ ] theirs\n\nend`;

export const MY_TASK = { line: '- [ ] mine', index: 0, count: 1 };

export const nameOf = ({ body }) => /^post (\w+)\.$/m.exec(body)?.[1];
export const firstLine = ({ body }) => body.split('\n')[0];
export const lastLine = ({ body }) => /^(end|theirs \d+)$/m.exec(body)?.[0];
export const isTicked = ({ body }) => body.includes('[x] mine');
