// The board: it follows the server's stream, and narrows it to a prefecture on a click.

import { byId, element } from "./dom.js";
import { showHealth, showLoss } from "./health.js";
import { drawBadge, drawPanel } from "./panel.js";
import { follow } from "./stream.js";

const panels = byId("panels");

/** @type {string[]} */
let selected = [];

/** @param {import("./panel.js").Board} board */
function show(board) {
  // Someone may be reading a list or using the keyboard when an update comes. News at the top of a list must be seen all the same.
  const focused = document.activeElement instanceof HTMLElement ? document.activeElement : null;
  const focus = focused?.dataset.prefecture && `#${focused.closest(".panel")?.id} [data-prefecture="${focused.dataset.prefecture}"]`;
  const scrolled = [...panels.querySelectorAll(".scrolls")].map(list => ({ top: list.scrollTop, first: list.firstChild?.textContent }));

  selected = board.selected;
  panels.replaceChildren(...board.panels.map(panel => drawPanel(panel, board)));
  panels.querySelectorAll(".scrolls").forEach((list, index) => {
    const before = scrolled[index];
    list.scrollTop = before && before.first === list.firstChild?.textContent ? before.top : 0;
  });
  const tile = focus ? panels.querySelector(focus) : null;
  if (tile instanceof HTMLElement) {
    tile.focus({ preventScroll: true });
  }

  byId("area").textContent = selected.map(code => board.prefectures[Number(code) - 1]).join("・") || "全国";
  byId("everywhere").hidden = selected.length === 0;
  byId("exercises").replaceChildren(...board.panels.flatMap(({ status, mark }) => {
    const link = mark && element("a", "", drawBadge({ ...mark, text: `${mark.text}あり` }));
    link?.setAttribute("href", `#${status}`);
    return link ?? [];
  }));
  markOverflow();
}

// Nobody scrolls a wall, so it must say when the list goes on.
function markOverflow() {
  for (const list of panels.querySelectorAll(".alerts .scrolls")) {
    list.parentElement?.classList.toggle("overflows", list.scrollHeight - list.scrollTop - list.clientHeight > 4);
  }
}

const reconnect = follow("streams/board", { board: json => show(JSON.parse(json)), health: json => showHealth(JSON.parse(json)) }, showLoss);

/** @param {string} prefecture A code, or "all". */
function narrowTo(prefecture) {
  const query = new URLSearchParams(location.search);
  query.set("prefecture", prefecture);
  history.replaceState(null, "", `?${query}`);
  reconnect();
}

panels.addEventListener("click", event => {
  const code = event.target instanceof Element ? event.target.closest("button")?.dataset.prefecture : undefined;
  if (code) {
    narrowTo(selected.join() === code ? "all" : code);
  }
});
byId("everywhere").addEventListener("click", () => narrowTo("all"));
panels.addEventListener("scroll", markOverflow, true);
new ResizeObserver(markOverflow).observe(panels);
