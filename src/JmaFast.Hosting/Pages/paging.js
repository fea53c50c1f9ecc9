// Nobody scrolls a wall, so each list that does not fit turns its own pages, and gets through them within a minute.

const ticksInSecond = 2;
const secondsForAll = 45;
const longestPageSeconds = 8;
const secondsLeftAlone = 30;

// A page keeps this share of the one before it in view.
const overlap = 0.2;

/** @type {Map<string, number>} */
const ticksOnPage = new Map();
let ticksLeftAlone = 0;

function lists() {
  return [...document.querySelectorAll(".scrolls")].filter(list => list instanceof HTMLElement);
}

/** @param {HTMLElement} list */
function keyOf(list) {
  return `${list.closest(".panel")?.id} ${list.dataset.name}`;
}

/**
 * How far down a list its pages go. What is marked as minor is left out when there is no time to read it.
 * @param {HTMLElement} list
 * @param {number} step
 */
function lastTopOf(list, step) {
  const whole = list.scrollHeight - list.clientHeight;
  const lastMajor = [...list.children].filter(child => !child.classList.contains("minor")).pop();
  const isLong = whole / step > secondsForAll / 4;
  return isLong && lastMajor instanceof HTMLElement
    ? Math.min(whole, lastMajor.offsetTop + lastMajor.offsetHeight - list.clientHeight)
    : whole;
}

/** @param {HTMLElement} list */
function turn(list) {
  const step = list.clientHeight * (1 - overlap);
  const lastTop = lastTopOf(list, step);
  const pages = Math.max(1, Math.ceil((lastTop - 2) / step) + 1);
  const counter = list.parentElement?.querySelector(":scope > h2 > .counter");
  if (counter) {
    counter.textContent = pages > 1 ? `${Math.min(pages, Math.ceil((list.scrollTop - 2) / step) + 1)} / ${pages}` : "";
  }

  const ticks = (ticksOnPage.get(keyOf(list)) ?? 0) + 1;
  const isDue = ticksLeftAlone === 0 && ticks >= Math.floor(ticksInSecond * Math.min(longestPageSeconds, secondsForAll / pages));
  ticksOnPage.set(keyOf(list), isDue ? 0 : ticks);
  if (isDue) {
    list.scrollTop = list.scrollTop >= lastTop - 2 ? 0 : Math.min(lastTop, list.scrollTop + step);
  }
}

/**
 * Redraws the lists. Each stays on its page, or a stream of updates would keep the later pages from ever coming.
 * @param {boolean} keeps False starts them all from the top.
 * @param {() => void} redraw
 */
export function keepPlaces(keeps, redraw) {
  const tops = new Map(lists().map(list => [keyOf(list), keeps ? list.scrollTop : 0]));
  redraw();
  lists().forEach(list => list.scrollTo(0, tops.get(keyOf(list)) ?? 0));
}

for (const name of ["wheel", "pointerdown", "keydown"]) {
  addEventListener(name, () => {
    ticksLeftAlone = secondsLeftAlone * ticksInSecond;
  }, { passive: true });
}

setInterval(() => {
  ticksLeftAlone = Math.max(0, ticksLeftAlone - 1);
  lists().forEach(turn);
}, 1000 / ticksInSecond);
