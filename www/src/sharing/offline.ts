/** Keeps a copy of the page for use with no network. See `www/service-worker`. */
export function keepForOffline(): void {
  if (!import.meta.env.PROD) return;
  try {
    // Without it the page still works, while there is a network.
    navigator.serviceWorker.register("./service-worker.js").catch(() => {});
  } catch {
    // An insecure address or a sandboxed frame has no service workers.
  }
}
