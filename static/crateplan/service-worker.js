// Keeps the assets, and each list as it was last seen. The server puts SITE before this script.
const ASSETS = `assets-${SITE.version}`;
const LISTS = "lists";
const ANY = { cacheName: ASSETS, ignoreVary: true };
const PATIENCE = 4000; // Milliseconds. On a weak signal a request hangs rather than fails.

self.addEventListener("install", (event) => {
  const requests = SITE.assets.map((url) => new Request(url, { cache: "reload" }));
  event.waitUntil(caches.open(ASSETS).then((cache) => cache.addAll(requests)).then(() => self.skipWaiting()));
});

self.addEventListener("activate", (event) => event.waitUntil(dropOldAssets().then(() => self.clients.claim())));

async function dropOldAssets() {
  for (const name of await caches.keys()) if (name !== ASSETS && name !== LISTS) await caches.delete(name);
}

self.addEventListener("message", (event) => event.waitUntil(speak(event.data).catch(() => {})));

async function speak(language) {
  const cache = await caches.open(ASSETS);
  if ((await cache.match(SITE.offline, ANY))?.headers.get("Content-Language") !== language) await cache.add(SITE.offline);
}

self.addEventListener("fetch", (event) => {
  const { request } = event;
  const url = new URL(request.url);
  if (request.method !== "GET" || url.origin !== location.origin) return;
  if (request.mode === "navigate") {
    // Other pages, and downloads, are left to the browser while it has a network.
    if (opensAList(url) || !navigator.onLine) event.respondWith(page(request, url));
  } else if (SITE.assets.includes(url.pathname)) {
    event.respondWith(caches.match(url.pathname, ANY).then((kept) => kept ?? fetch(request)));
  }
});

function opensAList({ pathname }) {
  return pathname === "/" || SITE.lists.includes(pathname) || pathname.startsWith(SITE.labels);
}

async function page(request, url) {
  const fresh = fetch(request);
  fresh.catch(() => {});
  const kept = await keptFor(url);
  try {
    if (!kept) return await fresh;
    const answer = await Promise.race([fresh, new Promise((resolve) => setTimeout(resolve, PATIENCE))]);
    return answer && answer.status < 500 ? answer : kept;
  } catch {
    return kept ?? caches.match(SITE.offline, ANY);
  }
}

// Each list puts itself into the cache under its day and window, and "/" names the current one.
async function keptFor(url) {
  const kept = (key) => caches.match(key, { cacheName: LISTS });
  const current = opensAList(url) && (await (await kept("/"))?.text());
  if (!current) return undefined;
  const list = new URL(new URL(current).pathname, url);
  if (url.pathname !== list.pathname) {
    if (url.pathname.startsWith(SITE.labels)) list.searchParams.set("code", url.pathname.slice(SITE.labels.length));
    return Response.redirect(list);
  }
  const asked = new URLSearchParams(url.search);
  if (!asked.has("date")) return kept(current);
  const start = asked.has("start") ? `&start=${asked.get("start")}` : "";
  const exact = `${list}?date=${asked.get("date")}${start}`;
  return (await kept(exact)) ?? (current.startsWith(exact) ? kept(current) : undefined);
}
