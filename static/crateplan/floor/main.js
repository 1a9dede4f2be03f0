// Keeps a picker's or a driver's page and the server in step: first the taps out, then the list in.
import { confirm, ring } from "./alarm.js";
import "./dialogs.js";
import { keepForOffline, keepTheNextWindow, refresh, showWaiting } from "./list.js";
import { events, flush, waiting } from "./outbox.js";
import { judgeScansOffline, scanFromTheAddress } from "./scanner.js";

const EVERY = 4000;
const LOOK_AHEAD_EVERY = 600_000;
let state = "fresh";
let stopper = null;
let wake = () => {};
let isDue = false;
let lookedAheadAt = 0;

function showState() {
  const late = waiting().filter((tap) => tap.hasWaited).length;
  const { time } = document.getElementById("list").dataset;
  strip("no-signal", state === "offline", "{time}", time);
  strip("waiting", late > 0, "{count}", late);
  document.getElementById("logged-out").hidden = state !== "logged out";
  showWaiting();
}

function strip(id, isShown, placeholder, value) {
  const element = document.getElementById(id);
  const text = element.dataset.text.replace(placeholder, value);
  if (element.textContent !== text) element.textContent = text;
  element.hidden = !isShown;
}

function syncNow() {
  isDue = true;
  stopper?.abort(); // What that request brings is older than the tap.
  wake();
}

async function keepInStep() {
  for (;;) {
    isDue = false;
    const sending = await flush();
    stopper = new AbortController();
    const outcome = sending === "sent" && !document.hidden ? await refresh(stopper) : sending;
    if (!isDue || sending !== "sent") state = outcome;
    if (state === "offline") judgeScansOffline();
    if (state === "fresh" && Date.now() - lookedAheadAt > LOOK_AHEAD_EVERY) {
      lookedAheadAt = Date.now();
      keepTheNextWindow().catch(() => (lookedAheadAt = 0));
    }
    showState();
    const pause = state === "not yet" ? EVERY * (0.25 + Math.random() / 2) : EVERY;
    if (!isDue || sending !== "sent") await new Promise((resolve) => setTimeout((wake = resolve), pause));
  }
}

events.addEventListener("added", ({ detail: tap }) => {
  if (state === "offline") judgeScansOffline();
  if (tap.confirmation) confirm(tap.confirmation);
  showWaiting();
  syncNow();
});

events.addEventListener("answered", ({ detail: { tap, accepted, message } }) => {
  document.getElementById("list").dataset.stamp = ""; // A refused tap has to be undone on the screen too.
  if (!accepted) ring(tap.hasWaited && tap.fields.reference ? `${tap.fields.reference}: ${message}` : message);
  else if (message && !tap.hasWaited) confirm(message);
  keepForOffline();
});

window.addEventListener("online", syncNow);
document.addEventListener("visibilitychange", syncNow);

showWaiting();
scanFromTheAddress();
keepForOffline();
keepInStep();
