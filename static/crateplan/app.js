// On every page: installs the service worker, and leaves nothing of a user's on the device when they go.
import { flush } from "./floor/outbox.js";

const { user, worker } = document.body.dataset;

// Browsers offer workers and caches only over HTTPS, or on localhost.
navigator.serviceWorker?.register(worker).catch(() => {});
const forgetLists = async () => window.caches?.delete("lists");

// The page that says "No signal" is kept in one language, which may since have changed.
navigator.serviceWorker?.ready.then(({ active }) => active.postMessage(document.documentElement.lang));

// An expired session ends at the login page too.
if (user === "") forgetLists();

document.getElementById("log-out")?.addEventListener("submit", async (event) => {
  event.preventDefault();
  if ((await flush()) === "offline") {
    document.getElementById("unsent").hidden = false;
    return;
  }
  document.dispatchEvent(new Event("loggingout"));
  await forgetLists();
  event.target.submit();
});

// A page kept for offline use may hold a token from before the last login.
document.addEventListener("submit", (event) => {
  const [field, token] = [event.target.elements.csrfmiddlewaretoken, document.cookie.match(/\bcsrftoken=(\w+)/)];
  if (field && token) field.value = token[1];
}, true);
