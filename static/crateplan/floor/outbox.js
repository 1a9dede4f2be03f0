// Every tap is stored first and sent after, in order, until the server has answered it.
// Its key makes it count once, so sending it again, even from another tab, does no harm.
const user = document.body.dataset.user;
const PREFIX = `tap ${user} `;
const TIMEOUT = 10_000;
const UNSEEN_AFTER = 5_000; // A tap that is older was not answered while its maker stood there.
// The server is there, but cannot take this tap. It stays on the phone, and must not hold up the others.
const STUCK = [400, 404, 405, 413, 500];

export const events = new EventTarget();
const tell = (name, detail) => events.dispatchEvent(new CustomEvent(name, { detail }));

export function waiting() {
  const names = Object.keys(localStorage).filter((name) => name.startsWith(PREFIX));
  return names.map((name) => JSON.parse(localStorage.getItem(name))).filter(Boolean).sort((a, b) => a.place - b.place);
}

export function add(tap) {
  // Not randomUUID: that needs HTTPS.
  const key = [...crypto.getRandomValues(new Uint8Array(16))].map((n) => n.toString(16).padStart(2, "0")).join("");
  const stored = { ...tap, key, madeAt: Date.now(), place: (waiting().at(-1)?.place ?? 0) + 1 };
  keep(stored);
  tell("added", stored);
  return stored;
}

const keep = (tap) => localStorage.setItem(PREFIX + tap.key, JSON.stringify(tap));
export const remove = (tap) => localStorage.removeItem(PREFIX + tap.key);

let flushing = null;

/** Resolves to "sent", "offline" or "logged out". */
export function flush() {
  flushing ??= sendAll().finally(() => (flushing = null));
  return flushing;
}

async function sendAll() {
  const passed = []; // Stuck taps, and the later ones on the same task.
  for (let tap; (tap = waiting().find((each) => !passed.some(({ key }) => key === each.key))); ) {
    if (tap.task && passed.some(({ task }) => task === tap.task)) {
      passed.push(tap);
      continue;
    }
    const response = await send(tap).catch(() => null);
    if (response?.type === "opaqueredirect" || response?.status === 403) return "logged out";
    const answer = response?.ok ? await response.json().catch(() => null) : null;
    if (typeof answer?.accepted === "boolean") {
      remove(tap);
      tell("answered", { tap, ...answer });
    } else if (STUCK.includes(response?.status)) {
      keep({ ...tap, hasWaited: true });
      passed.push(tap);
    } else {
      for (const each of waiting()) keep({ ...each, hasWaited: true });
      return "offline";
    }
  }
  return "sent";
}

function send(tap) {
  const body = new URLSearchParams({ ...tap.fields, key: tap.key });
  const age = Date.now() - tap.madeAt;
  if (tap.hasWaited || age > UNSEEN_AFTER) body.set("waited", Math.round(age / 1000));
  const headers = { "X-CSRFToken": document.cookie.match(/\bcsrftoken=(\w+)/)?.[1] ?? "", "X-Sender": user };
  return fetch(tap.url, { method: "POST", body, headers, redirect: "manual", signal: AbortSignal.timeout(TIMEOUT) });
}
