// Answers that can be heard and felt, for someone who is looking at a box and not at the phone.
let audio;

function beep(hertz, seconds) {
  if (!navigator.userActivation?.hasBeenActive) return; // Browsers refuse sound until then.
  audio ??= new AudioContext();
  const tone = new OscillatorNode(audio, { type: "square", frequency: hertz });
  tone.connect(new GainNode(audio, { gain: 0.3 })).connect(audio.destination);
  tone.start();
  tone.stop(audio.currentTime + seconds);
  navigator.vibrate?.(seconds * 1000);
}

const alarm = document.getElementById("alarm");
const texts = document.getElementById("alarm-texts");
alarm.addEventListener("close", () => alarm.open || texts.replaceChildren());

export const isRinging = () => alarm.open;

/** Stays until it is acknowledged. */
export function ring(message) {
  if (message) texts.append(Object.assign(document.createElement("p"), { textContent: message }));
  document.getElementById("confirmation").hidden = true;
  if (!alarm.open) alarm.showModal();
  beep(180, 0.8);
}

let fading;

export function confirm(message) {
  const strip = Object.assign(document.getElementById("confirmation"), { textContent: message, hidden: false });
  clearTimeout(fading);
  fading = setTimeout(() => (strip.hidden = true), 5000);
  beep(1200, 0.08);
}
