/** The service worker, which keeps one whole version of the site for use without a network. The build fills it in. */

const worker = self as unknown as ServiceWorkerGlobalScope;
const PREFIX = `radicand ${worker.registration.scope} `;
const STORE = `${PREFIX}BUILD_VERSION`;
const FILES = "./ BUILD_FILES".split(" ");

async function keepFiles(): Promise<void> {
  await (await caches.open(STORE)).addAll(FILES.map((file) => new Request(file, { cache: "no-cache" })));
}

async function dropOlderVersions(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== STORE);
  await Promise.all(older.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

async function kept(request: Request): Promise<Response> {
  return (await caches.match(request, { cacheName: STORE, ignoreSearch: true })) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(keepFiles()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOlderVersions()));
worker.addEventListener("fetch", (event) => event.respondWith(kept(event.request)));
