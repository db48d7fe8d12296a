// The About button. Its view is downloaded only when somebody asks for it.
const nav = document.createElement('nav');
const button = document.createElement('button');
const panel = document.createElement('p');
button.textContent = 'About';
button.className = 'secondary';
button.addEventListener('click', showAbout);
panel.role = 'status';
nav.append(button, panel);
document.querySelector('main')?.prepend(nav);

async function showAbout(): Promise<void> {
  // TODO: call showFallback() if the import fails.
  const { aboutView } = await import('./about-view.ts');
  panel.className = 'card';
  panel.textContent = aboutView();
}

function showFallback(): void {
  panel.className = 'error';
  panel.textContent = 'This view could not be loaded. Reconnect, then reload.';
}
