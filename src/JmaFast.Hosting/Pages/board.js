// The board: it follows the server's stream, and narrows it to a prefecture on a click.

import { showAir } from "./desk.js";
import { byId, drawBadge, element } from "./dom.js";
import { showHealth, showLoss, showRefusal } from "./health.js";
import { keepPlaces } from "./paging.js";
import { drawPanel } from "./panel.js";
import { follow } from "./stream.js";

const panels = byId("panels");

/** @type {string[]} */
let selected = [];
let latestRealNews = 0;
let isRefused = false;

/**
 * A link to a panel. That of the real one names its gravest warning, so that it is in sight while a drill fills the screen.
 * @param {import("./panel.js").Panel} panel
 */
function drawLink({ status, mark, groups }) {
  const [gravest] = groups;
  const badge = mark ? { ...mark, text: `${mark.text}あり` } : gravest && { ...gravest.badge, text: `実際：${gravest.badge.text}` };
  const link = badge && element("button", "", drawBadge(badge));
  link?.addEventListener("click", () => byId(status).scrollIntoView());
  return link ?? [];
}

/** @param {import("./panel.js").Board} board */
function show(board) {
  // Someone may be reading a list or using the keyboard when an update comes.
  const focused = document.activeElement instanceof HTMLElement ? document.activeElement : null;
  const focus = focused?.dataset.prefecture
    && `#${focused.closest(".panel")?.id} [data-prefecture="${focused.dataset.prefecture}"]`;
  const hasMoved = board.selected.join() !== selected.join();
  selected = board.selected;
  keepPlaces(!hasMoved, () => panels.replaceChildren(...board.panels.map(panel => drawPanel(panel, board))));
  const tile = focus ? panels.querySelector(focus) : null;
  if (tile instanceof HTMLElement) {
    tile.focus({ preventScroll: true });
  }

  byId("area").textContent = selected.map(code => board.prefectures[Number(code) - 1]).join("・") || "全国";
  byId("everywhere").hidden = selected.length === 0;
  byId("exercises").replaceChildren(...(board.panels.length > 1 ? board.panels.flatMap(drawLink) : []));

  const news = board.panels[0]?.latestNews ?? 0;
  if (news !== latestRealNews || hasMoved) {
    panels.scrollTo(0, 0);
    scrollTo(0, 0);
  }

  latestRealNews = news;
}

// A browser does not say why a stream was refused, so the page asks.
async function explainLoss() {
  (isRefused ? showRefusal : showLoss)();
  const answer = await fetch(`streams/board${location.search}`, { method: "HEAD", signal: AbortSignal.timeout(1000) })
    .catch(() => null);
  isRefused = answer?.status === 401;
  if (isRefused) {
    showRefusal();
  }
}

const reconnect = follow("streams/board", {
  board: json => show(JSON.parse(json)),
  air: json => showAir(JSON.parse(json)),
  health: json => showHealth(JSON.parse(json)),
}, explainLoss);

/** @param {string} prefecture A code, or "all". */
function narrowTo(prefecture) {
  const query = new URLSearchParams(location.search);
  query.set("prefecture", prefecture);
  history.pushState(null, "", `?${query}`);
  reconnect();
}

panels.addEventListener("click", event => {
  const code = event.target instanceof Element ? event.target.closest("button")?.dataset.prefecture : undefined;
  if (code) {
    narrowTo(selected.join() === code ? "all" : code);
  }
});
byId("everywhere").addEventListener("click", () => narrowTo("all"));
addEventListener("popstate", () => reconnect());
