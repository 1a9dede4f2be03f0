// Turns buttons, and the forms of dialogs, into taps.
import { add } from "./outbox.js";

const floor = document.getElementById("floor");
const DOUBLE_TAP = 400; // Milliseconds. "Undo" appears where the button was, and gloves bounce.

/** What the list showed of a task goes with its tap, so that the server can tell if that is out of date. */
function shown(task) {
  const fields = {};
  for (const name of ["reference", "area", "boxes", "date", "start"]) {
    const value = task.closest(`[data-${name}]`)?.dataset[name];
    if (value !== undefined) fields[name] = value;
  }
  return { url: floor.dataset.tap, task: task.id, fields };
}

function tap(subject, { action, becomes, confirmation }, more = {}) {
  add({ ...subject, becomes, confirmation, fields: { ...subject.fields, action, ...more } });
}

let last = {};
let subject = null; // Of the open dialog.

floor.addEventListener("click", (event) => {
  const button = event.target.closest("button");
  const task = button?.closest(".task");
  if (button?.dataset.action) {
    if (last.task === task.id && event.timeStamp - last.at < DOUBLE_TAP) return;
    last = { task: task.id, at: event.timeStamp };
    tap(shown(task), button.dataset);
  } else if (button?.dataset.all) {
    const each = `[data-state="open"] [data-action="${button.dataset.all}"]`;
    for (const one of button.closest("section").querySelectorAll(each)) tap(shown(one.closest(".task")), one.dataset);
  } else if (button?.dataset.dialog) {
    subject = shown(task);
    open(document.getElementById(button.dataset.dialog), subject.fields);
  } else if (button?.hasAttribute("data-acknowledge")) {
    const { date, version } = button.closest(".changes").dataset;
    add({ url: floor.dataset.seen, fields: { date, version } });
  }
});

function open(dialog, { reference, date, start }) {
  const title = dialog.querySelector("[data-title]");
  title.textContent = title.dataset.title.replace("{order}", () => reference);
  for (const link of dialog.querySelectorAll("[data-of-task]")) {
    link.href = `${link.dataset.ofTask}?${new URLSearchParams({ date, start: start ?? "", order: reference })}`;
  }
  for (const form of dialog.querySelectorAll("form")) form.reset();
  dialog.showModal();
}

floor.addEventListener("submit", (event) => {
  const form = event.target;
  if (!form.dataset.action) return;
  event.preventDefault();
  const given = Object.fromEntries(new FormData(form));
  if (event.submitter?.name) given[event.submitter.name] = event.submitter.value;
  tap(subject, form.dataset, given);
  form.closest("dialog").close();
});
