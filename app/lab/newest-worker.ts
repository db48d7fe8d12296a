export function newestWorker(registration?: ServiceWorkerRegistration): ServiceWorker | undefined {
  return registration?.installing ?? registration?.waiting ?? registration?.active ?? undefined;
}
