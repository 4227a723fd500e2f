// Conveniences for every page: live results, the reader's time zone, copy buttons and confirmations.
// Each page also works without them.

const LONGEST_WAIT_MS = 10_000;
const BACK_OFF = 1.3;

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

function announce(text) {
  const announcer = document.getElementById("announcer");
  if (text && announcer.textContent !== text) announcer.textContent = text;
}

function parse(html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  return template.content;
}

async function untilVisible() {
  while (document.hidden) {
    await new Promise((resolve) => {
      document.addEventListener("visibilitychange", resolve, { once: true });
    });
  }
}

// Short polls, so that a watcher holds no server thread. The server names the wait; it grows
// while nothing changes, and is jittered so that a class does not ask in step.
async function watch(element) {
  let shown = element.outerHTML;
  let unchanged = 0;
  while (element.dataset.live) {
    const asked = Number(element.dataset.wait);
    const wait = Math.min(asked * BACK_OFF ** unchanged, Math.max(asked, LONGEST_WAIT_MS));
    await sleep(wait * (0.85 + 0.3 * Math.random()));
    await untilVisible();
    if (!element.isConnected) return;
    unchanged += 1;
    let html;
    try {
      const response = await fetch(element.dataset.live, { signal: AbortSignal.timeout(30_000) });
      if (response.redirected || response.status === 404) {
        element.append(notice("This stopped updating: you may be logged out. Reload the page."));
        return;
      }
      if (!response.ok) continue;
      html = await response.text();
    } catch {
      continue; // The judge may be restarting.
    }
    const answer = parse(html);
    const fresh = answer.getElementById(element.id) ?? answer.firstElementChild;
    if (fresh.outerHTML === shown) continue;
    swap(element, fresh);
    [element, shown, unchanged] = [fresh, fresh.outerHTML, 0];
    enhance(fresh);
    announce(fresh.dataset.announce);
  }
}

// The reader keeps their place in a wide table, and the link or button that they had reached.
function swap(old, fresh) {
  const stops = (root) => [...root.querySelectorAll("a, button, [tabindex]")];
  const focused = stops(old).indexOf(document.activeElement);
  const scrolled = [...old.querySelectorAll(".scroll")].map((box) => box.scrollLeft);
  old.replaceWith(fresh);
  fresh.querySelectorAll(".scroll").forEach((box, index) => (box.scrollLeft = scrolled[index] ?? 0));
  stops(fresh)[focused]?.focus({ preventScroll: true });
}

function notice(text) {
  const paragraph = document.createElement("p");
  paragraph.className = "notice bad";
  paragraph.role = "alert";
  paragraph.textContent = text;
  return paragraph;
}

function enhance(root) {
  const line = root.querySelector("[data-line]")?.dataset.line;
  if (line) document.getElementById(`line-${line}`)?.classList.add("culprit");
  for (const button of root.querySelectorAll("[data-copy]")) button.hidden = false;
  for (const time of root.querySelectorAll("time:not(.local)")) {
    const moment = new Date(time.dateTime);
    time.title = moment.toLocaleString();
    // The server writes an old date as it was in UTC. Sweden spells a date the same way.
    if (time.dateTime.startsWith(time.textContent)) time.textContent = moment.toLocaleDateString("sv");
  }
}

async function copy(button) {
  const text = button.closest(".copyable").querySelector("pre").cloneNode(true);
  for (const number of text.querySelectorAll(".linenos")) number.remove();
  try {
    await navigator.clipboard.writeText(text.textContent);
  } catch {
    // Browsers offer no clipboard API over plain HTTP, which is how a classroom often runs.
    const spare = document.createElement("textarea");
    spare.className = "visually-hidden";
    spare.value = text.textContent;
    button.after(spare);
    spare.select();
    document.execCommand("copy");
    spare.remove();
    button.focus();
  }
  button.textContent = "Copied";
  announce("Copied");
  await sleep(1500);
  button.textContent = "Copy";
}

// Posts the form, and shows the result of the answering page here instead of leaving.
async function submitInPlace(form, button) {
  const target = document.getElementById(button.dataset.showIn);
  if (target.ariaBusy === "true") return;
  target.ariaBusy = "true";
  let result;
  try {
    const response = await fetch(button.formAction, { method: "POST", body: new FormData(form) });
    result = parse(await response.text()).querySelector("[data-result]");
  } catch {
    result = null;
  }
  result ??= notice("The judge did not answer. Your code is still here; try again.");
  target.replaceChildren(result);
  target.ariaBusy = "false";
  target.scrollIntoView({ block: "nearest" });
  enhance(result);
  watch(result);
}

document.addEventListener("click", (event) => {
  const button = event.target.closest("[data-copy]");
  if (button) copy(button);
});

document.addEventListener("submit", (event) => {
  const button = event.submitter;
  if (button?.ariaDisabled === "true") {
    event.preventDefault();
  } else if (button?.dataset.confirm && !confirm(button.dataset.confirm)) {
    event.preventDefault();
  } else if (button?.hasAttribute("data-once")) {
    // A second press would discard the answer to the first, which may hold new passwords.
    button.ariaDisabled = "true";
    addEventListener("pagehide", () => (button.ariaDisabled = null), { once: true });
  } else if (button?.dataset.showIn) {
    event.preventDefault();
    submitInPlace(event.target, button);
  }
});

// The server writes and reads times in the zone that this cookie names.
function tellZone() {
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const cookie = `treejudge_zone=${zone}`;
  const isSet = () => document.cookie.split("; ").includes(cookie);
  if (!zone || isSet()) return;
  const root = document.querySelector(".brand").pathname.replace(/(.)\/$/, "$1");
  document.cookie = `${cookie}; path=${root}; max-age=31536000; samesite=lax`;
  const shown = document.querySelector("[data-zone]")?.dataset.zone;
  if (shown && shown !== zone && isSet()) location.reload();
}

tellZone();
enhance(document);
document.querySelectorAll("[data-live]").forEach(watch);
