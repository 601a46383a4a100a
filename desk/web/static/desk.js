// Keeps a page current: the book's clock, countdowns, and the page itself. Every page works without it.
"use strict";

const POLL_MS = 1500;
const SOON_MS = 15 * 60 * 1000;
const speed = Number(document.body.dataset.speed);
let anchor = null;
let version = null;

function setClock(time) {
  if (time) anchor = { book: Date.parse(time), local: performance.now() };
}

function span(ms) {
  const seconds = Math.floor(ms / 1000);
  const parts = [[seconds / 86400, "d"], [(seconds / 3600) % 24, "h"], [(seconds / 60) % 60, "m"], [seconds % 60, "s"]];
  const first = parts.findIndex(([count]) => count >= 1);
  return parts.slice(first).slice(0, 2).map(([count, unit]) => Math.floor(count) + unit).join(" ");
}

function tick() {
  if (!anchor) return;
  const now = anchor.book + (performance.now() - anchor.local) * speed;
  document.getElementById("clock").textContent = new Date(now).toUTCString().replace("GMT", "UTC");
  for (const countdown of document.querySelectorAll("[data-until]")) {
    const left = Date.parse(countdown.dataset.until) - now;
    countdown.textContent = left > 0 ? `in ${span(left)}` : `${span(-left)} ago`;
    countdown.classList.toggle("soon", left > 0 && left < SOON_MS);
    countdown.classList.toggle("past", left <= 0);
  }
}

function show(html) {
  const fresh = new DOMParser().parseFromString(html, "text/html");
  for (const id of ["main", "drill"]) {
    const [old, next] = [document.getElementById(id), fresh.getElementById(id)];
    if (old && next) updateChildren(old, next);
  }
  for (const nonce of document.querySelectorAll("[name=nonce][value='']")) {
    nonce.value = [...crypto.getRandomValues(new Uint8Array(16))].map((n) => n.toString(16).padStart(2, "0")).join("");
  }
}

async function refresh() {
  const headers = { "Closeout-Refresh": "1", ...(version && { "If-None-Match": version }) };
  const response = await fetch(location.href, { headers, cache: "no-store", signal: AbortSignal.timeout(30000) });
  if (response.status === 401) return "You are signed out, so this page is no longer current. Reload it to sign in.";
  if (!response.ok && response.status !== 304) return "This page is no longer current. Reload it.";
  setClock(response.headers.get("Closeout-Time"));
  if (response.ok) show(await response.text());
  version = response.headers.get("ETag");
  tick();
  return "";
}

async function poll() {
  if (!document.hidden) {
    const trouble = await refresh().catch(() => "The desk cannot be reached, so this page may be out of date. Retrying.");
    const banner = document.getElementById("offline");
    if (banner.textContent !== trouble) banner.textContent = trouble;
  }
  setTimeout(poll, POLL_MS);
}

// Only a plain number is put into words. The server reads every other spelling, and its receipt has the last word.
function bidInWords(price, currency) {
  const parts = /^([+-]?)(\d+|\d{1,3}(?:,\d{3})+)(\.\d{0,2})?\s*([A-Z]{3})?$/.exec(price.trim());
  if (!parts) return "";
  const whole = BigInt(parts[2].replaceAll(",", "")).toLocaleString("en-GB");
  const amount = `${whole}${(parts[3] ?? ".").padEnd(3, "0")} ${parts[4] ?? currency}`;
  return parts[1] === "-" ? `The clearing house pays you ${amount}.` : `You pay the clearing house ${amount}.`;
}

document.addEventListener("input", ({ target }) => {
  if (target.id === "price") {
    document.getElementById("words").textContent = bidInWords(target.value, target.form.dataset.currency);
  } else if (target.id === "tick-all") {
    for (const box of target.form.querySelectorAll("[name=port]")) box.checked = target.checked;
  }
});

setClock(document.body.dataset.now);
tick();
setInterval(tick, 250);
if ("live" in document.body.dataset) setTimeout(poll, POLL_MS);
