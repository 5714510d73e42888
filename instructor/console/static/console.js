// What every page does: send its forms, say what came of them, and keep its live parts fresh.

export const $ = (selector, within = document) => within.querySelector(selector);
const HEADERS = { "X-Console": "1" };
const PATIENCE = 15000;
let hiding;

export function say(words, refused = false, lasting = false) {
  const said = $("#said");
  Object.assign(said, { textContent: words, hidden: !words, className: refused ? "refused" : "" });
  clearTimeout(hiding);
  if (!lasting) hiding = setTimeout(() => (said.hidden = true), refused ? 12000 : 4000);
}

/** The response, or nothing if it was refused or the server has gone. */
async function ask(address, options = {}) {
  let response;
  try {
    response = await fetch(address, { headers: HEADERS, ...options });
  } catch {
    $("#lost").hidden = false;
    return undefined;
  }
  $("#lost").hidden = true;
  if (response.ok) return response;
  const answer = await response.json().catch(() => ({ said: "The server failed to do that." }));
  if (answer.go) location.assign(answer.go);
  say(answer.said, true);
  return undefined;
}

/** Make `old` like `fresh`, touching only what differs, so that clicks and ticks are not lost. */
export function morph(old, fresh) {
  if (old.isEqualNode(fresh)) return;
  if (old.nodeName !== fresh.nodeName || old.nodeType !== Node.ELEMENT_NODE) {
    old.replaceWith(fresh);
    return;
  }
  for (const { name } of [...old.attributes]) if (!fresh.hasAttribute(name)) old.removeAttribute(name);
  for (const { name, value } of fresh.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  const children = [...fresh.childNodes];
  children.forEach((child, place) => {
    const there = old.childNodes[place];
    const same = child.id && document.getElementById(child.id);
    if (same && same.parentNode === old && same !== there) old.insertBefore(same, there ?? null);
    else if (child.id && !same) old.insertBefore(child.cloneNode(true), there ?? null);
    if (old.childNodes[place]) morph(old.childNodes[place], child);
    else old.append(child);
  });
  while (old.childNodes.length > children.length) old.lastChild.remove();
}

export async function fetchPage(address) {
  const response = await ask(address, { signal: AbortSignal.timeout(PATIENCE) });
  return response && new DOMParser().parseFromString(await response.text(), "text/html");
}

/** Each element that comes takes the place of the one with its id. */
export async function update(address) {
  const page = await fetchPage(address);
  for (const fresh of [...(page?.body.children ?? [])]) {
    const old = document.getElementById(fresh.id);
    if (old) morph(old, fresh);
  }
  return Boolean(page);
}

/** Never more than one `work` at a time. A call meanwhile makes it run once more. */
export function oneAtATime(work) {
  let busy = false;
  let again = false;
  return async () => {
    again = true;
    if (busy) return;
    busy = true;
    try {
      while (again) {
        again = false;
        await work();
      }
    } finally {
      busy = false;
    }
  };
}

export function everySecond(work) {
  setInterval(() => document.hidden || work(), 1000);
}

document.addEventListener("submit", async (event) => {
  event.preventDefault();
  const form = event.target;
  const question = event.submitter?.dataset.confirm;
  const ticked = form.closest("[data-for-ticked]");
  if (form.ariaBusy || (question && !confirm(ticked ? `${$("#whom").textContent}: ${question}` : question))) return;
  const body = new URLSearchParams(new FormData(form, event.submitter));
  if (ticked) for (const tick of document.querySelectorAll("[data-tick]:checked")) body.append("trainee", tick.value);
  // A rating that is chosen while the last one is on its way must not be dropped.
  form.ariaBusy = event.submitter ? "true" : null;
  const response = await ask(form.getAttribute("action"), { method: "POST", body });
  form.ariaBusy = null;
  if (response) {
    const { said, go } = await response.json();
    if (go) {
      sessionStorage.setItem("said", said);
      if (go === location.pathname) location.reload();
      else location.assign(go);
      return;
    }
    for (const field of form.querySelectorAll("[data-clear]")) field.value = "";
    say(said);
  }
  document.dispatchEvent(new CustomEvent("acted", { detail: form }));
});

function showNote(select) {
  const output = select.form && $("output", select.form);
  const note = select.selectedOptions[0]?.dataset.note;
  if (output && note) output.textContent = note;
}

export function showNotes() {
  document.querySelectorAll("select").forEach(showNote);
}

/** A file goes in its form's `name` and `content`, as base64, as soon as it is chosen. */
async function upload(input) {
  const [file] = input.files;
  if (!file) return;
  const { form, dataset } = input;
  if (file.size > dataset.largest * 1024) {
    say(`${file.name} is larger than ${dataset.largest} kB.`, true);
  } else {
    const bytes = new Uint8Array(await file.arrayBuffer());
    form.elements.content.value = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
    form.elements.name.value = file.name;
    form.requestSubmit();
  }
  input.value = ""; // so that the same file can be chosen again once it is mended
}

document.addEventListener("change", ({ target }) => {
  if (target.matches("[type=file]")) upload(target);
  if (target.matches("select")) showNote(target);
  if (target.matches("[data-submit]")) target.form.requestSubmit();
});

document.addEventListener("input", ({ target }) => {
  if (!target.dataset.filter) return;
  const select = target.form.elements[target.dataset.filter];
  const words = target.value.toLowerCase().split(/\s+/);
  const fits = (text) => words.every((word) => text.toLowerCase().includes(word));
  const options = [...select.options];
  for (const option of options) option.hidden = !fits(`${option.text} ${option.dataset.note}`);
  select.value = (options.find((o) => fits(o.text)) ?? options.find((o) => !o.hidden))?.value ?? "";
  showNote(select);
});

document.addEventListener("click", async (event) => {
  if (event.target.id === "project") {
    if (document.fullscreenElement) document.exitFullscreen();
    else $("#stage").requestFullscreen();
  }
  const link = event.target.closest("[data-download]");
  if (!link) return;
  event.preventDefault();
  if (link.ariaBusy) return;
  link.ariaBusy = "true";
  say("Preparing the download… A book can take a minute.", false, true);
  const response = await ask(link.href);
  link.ariaBusy = null;
  if (!response && !$("#said").className) say("");
  if (!response) return;
  const download = decodeURIComponent(response.headers.get("Content-Disposition").split("''")[1]);
  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement("a"), { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
  say(`Downloaded ${download}`);
});

say(sessionStorage.getItem("said") ?? "");
sessionStorage.removeItem("said");
showNotes();
document.querySelectorAll("[type=file]").forEach(upload); // chosen before this script had loaded
