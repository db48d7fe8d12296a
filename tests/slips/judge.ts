// Decides whether a hint names a slip's cause. It sees only the hint's text and the slip, and is
// strict: good general advice that points at neither the slip's line nor its name does not count.

export function namesTheCause(slip, hint) {
  const { kind, file, lines, names } = slip;
  const places = [...hint.matchAll(/([\w./-]+\.ts):(\d+)/g)];
  const pointsAt = ([first, last]) =>
    places.some(([, path, line]) => path === file && line >= first && line <= last);
  const mentions = (name) =>
    new RegExp(`(?<![\\w$])${name.replace(/\W/g, '\\$&')}(?![\\w$])`).test(hint);
  const isUndefined = (name) => hint.includes(`${name} is not defined`);
  const atSlip = pointsAt(lines);

  switch (kind) {
    case 'misspelt name': {
      // A misspelt declaration shows as the right name being unknown where it is used.
      const [typo, right] = names;
      const unknown = new RegExp(
        `\\b${right}\\b\\W+(is not (defined|exported|a function)|does not exist)`,
      );
      return mentions(typo.replace('./', '')) || unknown.test(hint);
    }
    case 'lost await': {
      const atUse = slip.uses?.some((line) => pointsAt([line, line]));
      return (
        /await/.test(hint) &&
        Boolean(atSlip || atUse || names.some((it) => hint.includes(`\`${it}`)))
      );
    }
    case 'lost import':
      return (
        /import/.test(hint) &&
        (isUndefined(names[0]) || (names[0].endsWith('.ts') && mentions(names[0])))
      );
    case 'page API in the worker':
      return atSlip && mentions(names[0]) && /worker/.test(hint);
    case 'old code left in':
      return (
        atSlip ||
        (pointsAt(slip.replacement) && /already|two |twice|left over|Multiple|Duplicate/.test(hint))
      );
    case 'snippet in the wrong place':
      return (
        atSlip ||
        names.some((name) => isUndefined(name) || hint.includes(`"${name}" is not exported`))
      );
  }
}
