// Keeps a whole release for use with no network. The page itself is asked of the network first, so
// a new release shows at the next visit. All else has its content's hash in its name.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Several copies of the site can share a host, and so its caches.
const PREFIX = `fondant ${worker.registration.scope} `;
const CACHE = PREFIX + RELEASE.version;
const PATIENCE_MILLISECONDS = 3000;

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  const path = request.url.replace(/[?#].*/, "").replace(worker.registration.scope, "");
  if (request.method !== "GET") return;
  if (path.startsWith("assets/")) event.respondWith(cacheFirst(request));
  else if (path === "") event.respondWith(networkFirst(request, "index.html"));
  else if (RELEASE.files.includes(path)) event.respondWith(networkFirst(request, path));
});

async function install() {
  const cache = await caches.open(CACHE);
  const requests = RELEASE.files.map(
    (file) => new Request(file, { cache: file.startsWith("assets/") ? "default" : "no-cache" }),
  );
  // All files are stored, or none.
  await cache.addAll(requests);
  await worker.skipWaiting();
}

/** The release before this one stays, for tabs that still show it. A failed install is no release. */
async function activate() {
  let isSpared = false;
  for (const name of (await caches.keys()).reverse()) {
    if (!name.startsWith(PREFIX) || name === CACHE) continue;
    if (!isSpared && (await caches.match("index.html", { cacheName: name }))) isSpared = true;
    else await caches.delete(name);
  }
  await worker.clients.claim();
}

/** @param {Request} request */
async function cacheFirst(request) {
  return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}

/**
 * @param {Request} request
 * @param {string} file
 * @returns {Promise<Response>}
 */
async function networkFirst(request, file) {
  const kept = await caches.match(file, { cacheName: CACHE, ignoreVary: true });
  if (!kept) return fetch(request);
  // A copy, since some hosts redirect index.html, and a page may not come from a redirect.
  const fallback = new Response(kept.body, { headers: kept.headers });
  const fresh = fetch(request, { cache: "no-cache" }).then(
    (response) => (response.status < 500 ? response : fallback),
    () => fallback,
  );
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS, fallback));
  return Promise.race([fresh, late]);
}
