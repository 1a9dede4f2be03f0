// The list on the screen: as the server last drew it, with the taps that it has not seen yet on top.
import { waiting } from "./outbox.js";

const TIMEOUT = 10_000;
const list = () => document.getElementById("list");

// The server opens the sections that matter now. What the user folded or unfolded stays so.
const chosen = new Map();
document.addEventListener("click", (event) => {
  const section = event.target.closest("#list summary")?.parentElement;
  if (section) chosen.set(section.id, !section.open);
});

export function reveal(task) {
  for (let section = task; (section = section.parentElement.closest("details")); ) {
    chosen.set(section.id, (section.open = true));
  }
  found = task.id;
  showWaiting();
  task.scrollIntoView({ block: "center" });
}
let found = null;

// Replacing a button between a finger's down and up would lose the tap.
let fingerUp = Promise.resolve();
document.addEventListener("pointerdown", () => {
  fingerUp = new Promise((resolve) => {
    const soon = () => setTimeout(resolve, 100);
    for (const name of ["pointerup", "pointercancel"]) document.addEventListener(name, soon, { once: true });
    setTimeout(resolve, 3000);
  });
});

/** Resolves to "fresh", "not yet", "offline" or "logged out". */
export async function refresh(stopper) {
  const headers = { "X-Stamp": list().dataset.stamp };
  const timeout = setTimeout(() => stopper.abort(), TIMEOUT);
  try {
    const response = await fetch(address(), { headers, redirect: "manual", signal: stopper.signal });
    if (response.type === "opaqueredirect" || response.status === 403) return "logged out";
    if (response.status === 204) return "fresh";
    if (response.status === 202) return "not yet";
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    if (!response.ok || !page.getElementById("list")) return "offline";
    if (page.body.dataset.user !== document.body.dataset.user) return "logged out";
    await fingerUp;
    if (!stopper.signal.aborted) redraw(page);
    return "fresh";
  } catch {
    return "offline";
  } finally {
    clearTimeout(timeout);
  }
}

const top = (element) => element.getBoundingClientRect().top;

function redraw(page) {
  const focused = document.activeElement.closest("#list [id]")?.id;
  const inView = [...list().querySelectorAll(".task")].filter((task) => task.offsetParent && top(task) >= 0);
  const before = inView.slice(0, 5).map((task) => [task.id, top(task)]);
  for (const part of document.querySelectorAll("[data-live]")) {
    const newer = page.getElementById(part.id);
    if (newer.outerHTML !== part.outerHTML) part.replaceWith(newer);
  }
  for (const [id, open] of chosen) document.getElementById(id)?.toggleAttribute("open", open);
  showWaiting();
  // The lines in view stay where they are, whatever came or went above them.
  const [id, was] = before.find(([id]) => document.getElementById(id)?.offsetParent) ?? [];
  if (id && scrollY > 0) scrollBy({ top: top(document.getElementById(id)) - was, behavior: "instant" });
  const controls = document.getElementById(focused)?.querySelectorAll("button, summary") ?? [];
  [...controls].find((each) => each.offsetParent)?.focus({ preventScroll: true });
  keepForOffline();
}

export function address() {
  const url = new URL(location);
  url.searchParams.delete("code");
  url.hash = "";
  return url;
}

let mayKeep = true;
document.addEventListener("loggingout", () => (mayKeep = false));

/** The page as it stands, so that taps which were sent do not come undone if the signal goes just then. */
export async function keepForOffline() {
  if (!window.caches || !mayKeep) return;
  await keep(document);
  const cache = await caches.open("lists");
  // Where the app opens without signal: on the list that the server last chose by itself.
  if (!address().search || !(await cache.match("/"))) await cache.put("/", new Response(ownAddress(document)));
}

const ownAddress = (page) => new URL(page.getElementById("list").dataset.address, location).href;

async function keep(page) {
  const copy = page.documentElement.cloneNode(true);
  for (const each of copy.querySelectorAll(".notices .alert, .strip")) each.hidden = true;
  for (const each of copy.querySelectorAll("dialog, .menu")) each.removeAttribute("open");
  copy.querySelector("#alarm-texts").replaceChildren();
  copy.querySelector("#list").dataset.stamp = "";
  const headers = { "Content-Type": "text/html; charset=utf-8", "Content-Security-Policy": POLICY };
  const cache = await caches.open("lists");
  await cache.put(ownAddress(page), new Response(`<!doctype html>${copy.outerHTML}`, { headers }));
}

/** A picker may well finish a window where there is no signal. */
export async function keepTheNextWindow() {
  const link = list().querySelector('[rel="next"]');
  if (!link || !window.caches) return;
  const page = new DOMParser().parseFromString(await (await fetch(link.href)).text(), "text/html");
  if (mayKeep && page.body.dataset.user === document.body.dataset.user) await keep(page);
}

const POLICY = "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

export function showWaiting() {
  for (const task of list().querySelectorAll("[data-waits], .found")) {
    task.removeAttribute("data-waits");
    task.classList.remove("found");
  }
  document.getElementById(found)?.classList.add("found");
  for (const tap of waiting()) show(tap);
}

function show(tap) {
  if (tap.fields.version) document.querySelector(`.changes[data-version="${tap.fields.version}"]`)?.remove();
  const task = document.getElementById(tap.task);
  if (!task) return;
  if (tap.hasWaited) task.dataset.waits = document.getElementById("floor").dataset.sends;
  if (tap.becomes) task.dataset.state = tap.becomes;
  if (tap.fields.action === "unload") task.dataset.loaded = "";
  if (tap.box) {
    const loaded = new Set([...task.dataset.loaded.split(" ").filter(Boolean), tap.box]);
    task.dataset.loaded = [...loaded].join(" ");
    task.querySelector("[data-tally]").textContent = `${loaded.size} / ${task.dataset.boxes}`;
    if (loaded.size >= Number(task.dataset.boxes)) task.dataset.state = "done";
  }
}
