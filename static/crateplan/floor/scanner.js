// Takes a label's code from a hand scanner, from the field, or from the link that a camera opened.
import { confirm, isRinging, ring } from "./alarm.js";
import { address, reveal } from "./list.js";
import { add, remove, waiting } from "./outbox.js";

const form = document.getElementById("scanner");
const CODE = /(CP\d+[DFZ])([1-9]\d*)[^0-9A-Z]*$/i;
const PAUSE = 500; // Milliseconds between keys after which it is a person typing.

const lines = () => [...document.querySelectorAll("#list [data-code]")];

function lineOf(text) {
  const [, part, box] = text.match(CODE) ?? [];
  const named = lines().filter((line) => line.dataset.reference.toLowerCase() === text.toLowerCase());
  const matches = named.length ? named : lines().filter((line) => line.dataset.code === part?.toUpperCase());
  const line = matches.find((each) => each.dataset.state === "open") ?? matches[0];
  return { line, box: named.length ? undefined : box };
}

function scan(text) {
  if (isRinging()) return ring(); // The last box was wrong, and its holder has not noticed.
  const { line, box } = lineOf(text);
  if (line) reveal(line);
  if (!form.dataset.loads) {
    if (!line) location.assign(`${form.action}?${new URLSearchParams({ code: text })}`);
  } else if (box || !line) {
    const complaint = complaintAbout(line, box);
    const kept = form.dataset.kept.replace("{order}", () => line?.dataset.reference);
    add({ url: form.dataset.loads, fields: { code: text }, task: line?.id, box: !complaint && box, complaint, kept });
  }
}

function complaintAbout(line, box) {
  if (!line || Number(box) > Number(line.dataset.boxes)) return form.dataset.notListed;
  const isOpen = (trip, selector) => trip.querySelector(`${selector}[data-state="open"]`);
  const next = [...document.querySelectorAll(".trip")].find(
    (trip) => Date.parse(trip.dataset.ends) > Date.now() && isOpen(trip, ".stop") && isOpen(trip, '[id^="back-"]'),
  );
  const isLater = next && next.dataset.start < line.closest(".trip").dataset.start;
  return isLater ? form.dataset.tooEarly : undefined;
}

const answered = new Set();

/** Without signal, the list on the phone is the best there is of the plan in force. */
export function judgeScansOffline() {
  for (const tap of waiting().filter((each) => each.kept && !answered.has(each.key))) {
    answered.add(tap.key);
    if (tap.complaint) remove(tap);
    (tap.complaint ? ring : confirm)(tap.complaint ?? tap.kept);
  }
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  scan(form.elements.code.value.trim());
  form.reset();
});

let typed = "";
let lastKeyAt = 0;

// A scanner types wherever the focus is, and its Enter must not press the button that was last tapped.
document.addEventListener("keydown", (event) => {
  if (event.target.matches("input, textarea, select") || event.metaKey) return;
  if (event.timeStamp - lastKeyAt > PAUSE) typed = "";
  lastKeyAt = event.timeStamp;
  if (["Enter", "Tab"].includes(event.key) && typed.length > 2) {
    event.preventDefault();
    scan(typed.trim());
    typed = "";
  } else if (event.key.length === 1 && !event.ctrlKey && (typed || event.key !== " ")) {
    event.preventDefault();
    typed += event.key;
  }
});

export function scanFromTheAddress() {
  const code = new URLSearchParams(location.search).get("code");
  const target = document.getElementById(location.hash.slice(1));
  if (target?.matches(".task")) reveal(target);
  if (!code) return;
  history.replaceState(null, "", address());
  if (form.dataset.loads && !form.hasAttribute("data-takes-links")) form.elements.code.value = code;
  else scan(code);
}
