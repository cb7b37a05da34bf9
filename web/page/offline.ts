/** The service worker, which keeps one whole version of the site for use without a network. The build fills it in. */

const worker = self as unknown as ServiceWorkerGlobalScope;
const PREFIX = `radicand ${worker.registration.scope} `;
const STORE = `${PREFIX}BUILD_VERSION`;
const FILES = "./ BUILD_FILES".split(" ");

/** A browser refuses to show a page from a response that was redirected, so a copy is kept, which has no such past. */
async function fetched(file: string): Promise<[string, Response]> {
  const response = await fetch(file, { cache: "no-cache" });
  if (!response.ok) throw new Error(`${file}: ${response.status}`);
  return [file, new Response(await response.blob(), { headers: response.headers })];
}

async function keepFiles(): Promise<void> {
  const [all, store] = await Promise.all([Promise.all(FILES.map(fetched)), caches.open(STORE)]);
  await Promise.all(all.map(([file, response]) => store.put(file, response)));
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
