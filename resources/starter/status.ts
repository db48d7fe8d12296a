// The lines under the page's heading.
const lines = new Map<string, HTMLElement>();
const workers: ServiceWorker[] = [];

/** Shows `text` beside `label`, in place of what that label showed before. */
export function showStatus(label: string, text: string): void {
  const line = lines.get(label) ?? addLine(label);
  line.textContent = text;
  // style.css picks a colour from the first word.
  line.dataset.status = text.toLowerCase();
}

/** The guide's preview gives each worker the number that its inspector shows. */
type NumberedWorker = ServiceWorker & { codelabNumber?: number };

/** Shows the state that `worker` is in now. Each worker keeps its own line. */
export function showWorker(worker: NumberedWorker): void {
  if (!workers.includes(worker)) workers.push(worker);
  const number = worker.codelabNumber ?? workers.indexOf(worker) + 1;
  showStatus(`Worker #${number}`, worker.state);
}

function addLine(label: string): HTMLElement {
  const row = document.createElement('div');
  const term = document.createElement('dt');
  const line = document.createElement('dd');
  term.textContent = label;
  row.append(term, line);
  document.querySelector('#status')?.append(row);
  lines.set(label, line);
  return line;
}
