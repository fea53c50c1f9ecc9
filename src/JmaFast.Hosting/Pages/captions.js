// The caption page. It draws the page that the server says is on air, and never a word about itself: not even that
// its connection is lost.

import { byId, element, paint } from "./dom.js";
import { follow } from "./stream.js";

/**
 * @typedef {object} Page
 * @property {string[]} lines
 * @property {number} headingLineCount
 * @property {string} language
 * @property {string} colour
 * @property {boolean} darkText
 * @property {string} priority
 * @property {string} status
 * @property {string} end
 * @property {string} [expiresAt]
 */

/** @type {Page | null} */
let onAir = null;

/** @type {{ turnMilliseconds: number, pages: Page[] }} */
let fallback = { turnMilliseconds: 0, pages: [] };
let fallbackTurns = 0;
let isLost = false;
let timer = 0;

// The screen's own clock may be wrong, so times are reckoned from the server's last heartbeat.
let serverTimeAtLoad = 0;

/** @param {string | undefined} time */
function millisecondsUntil(time) {
  return time ? Date.parse(time) - serverTimeAtLoad - performance.now() : Infinity;
}

/**
 * @param {Page} page
 * @param {string} text
 * @param {number} index
 */
function lineOf(page, text, index) {
  return element("p", index < page.headingLineCount ? "heading" : "", element("span", "", text));
}

/**
 * A font whose characters are wider than a full-width cell must not push a name out of its bar.
 * @param {HTMLElement} text
 */
function squeeze(text) {
  const room = text.clientWidth;
  if (text.scrollWidth > room) {
    text.style.transform = `scaleX(${room / text.scrollWidth})`;
  }
}

/** @param {Page | null} page */
function draw(page) {
  const screen = byId("screen");
  onAir = page;
  screen.textContent = "";
  if (page) {
    const className = `page${page.priority === "eew" ? " interrupting" : ""}${page.status === "normal" ? "" : " exercise"}`;
    const box = element("div", className, ...page.lines.map((text, index) => lineOf(page, text, index)));
    box.lang = page.language;
    screen.append(paint(box, { colour: page.colour, isLight: page.darkText }));
    box.querySelectorAll("span").forEach(squeeze);
  }
}

/** @param {number} milliseconds */
function fallBackAfter(milliseconds) {
  clearTimeout(timer);

  // A longer wait overflows the timer, which then rings at once.
  if (milliseconds < 2 ** 31) {
    timer = setTimeout(showFallback, milliseconds);
  }
}

function showFallback() {
  const pages = fallback.pages.filter(page => millisecondsUntil(page.expiresAt) > 0);
  const page = pages[fallbackTurns++ % pages.length];
  draw(page || null);
  fallBackAfter(page ? Math.min(fallback.turnMilliseconds, millisecondsUntil(page.expiresAt)) : Infinity);
}

// A connection can be dead for some seconds before that is noticed, and an early warning must not outstay its expiry meanwhile.
function watchExpiry() {
  fallBackAfter(onAir ? millisecondsUntil(onAir.expiresAt) : Infinity);
}

/** @param {Page | null} page */
function show(page) {
  draw(page);
  isLost = false;
  document.body.dataset.state = "live";
  watchExpiry();
}

// The first text makes the browser load its font, for which no early warning should wait. This is gone again before
// anything is painted.
draw({
  lines: ["緊急地震速報", "０"], headingLineCount: 1, language: "ja", colour: "transparent", darkText: false,
  priority: "eew", status: "normal", end: "",
});
draw(null);

follow("streams/captions", {
  page: json => show(JSON.parse(json)),
  clear: () => show(null),
  fallback(json) {
    fallback = JSON.parse(json);
  },
  heartbeat(json) {
    serverTimeAtLoad = JSON.parse(json) - performance.now();
    if (!isLost) {
      watchExpiry();
    }
  },
}, () => {
  document.body.dataset.state = "lost";
  if (!isLost) {
    isLost = true;
    fallbackTurns = 0;
    fallBackAfter(onAir ? millisecondsUntil(onAir.end) : 0);
  }
});
