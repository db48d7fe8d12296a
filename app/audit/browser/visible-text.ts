import type { CDPSession } from 'playwright-core';

/** Reads the text that is laid out, in shadow roots and frames too, and runs no script to do so. */
export async function visibleText(session: CDPSession): Promise<string[]> {
  const { documents, strings } = await session.send('DOMSnapshot.captureSnapshot', {
    computedStyles: ['visibility'],
  });
  return documents.flatMap(({ nodes: { nodeName = [], parentIndex = [] }, layout }) => {
    // Buttons come and go by themselves: "Install", "Retry", "Reload to update".
    const isInButton = (node = -1): boolean =>
      node >= 0 && (strings[nodeName[node] ?? -1] === 'BUTTON' || isInButton(parentIndex[node]));
    return layout.text.flatMap((textIndex, box) => {
      const text = strings[textIndex]?.replace(/\s+/g, ' ').trim();
      const isHidden = strings[layout.styles[box]?.[0] ?? -1] === 'hidden';
      return text && !isHidden && !isInButton(layout.nodeIndex[box]) ? [text] : [];
    });
  });
}
