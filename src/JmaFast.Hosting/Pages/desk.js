// Shows what is on air, and sends the desk's controls. The operator's token stays in this page's memory, and is never
// put in an address.

import { byId, drawBadge, element } from "./dom.js";

/**
 * @typedef {{ heading: import("./coasts.js").Badge, text: string }} Page
 * @typedef {{ name: string, page: Page | null, idle: string, waiting: Page[] }} Screen
 * @typedef {{ hold: string, hasControls: boolean, screens: Screen[] }} Air
 */

/** @type {{ alert?: string, status?: string }} */
let chosen = {};

/** @param {string} id */
function valueOf(id) {
  return /** @type {HTMLInputElement} */ (byId(id)).value.trim();
}

/**
 * @param {string} className
 * @param {Page} page
 */
function drawPage(className, page) {
  return element("span", className, drawBadge(page.heading), page.text);
}

/** @param {Screen} screen */
function drawScreen(screen) {
  return element(
    "div",
    "screen",
    element("h2", "", "送出中", element("small", "", screen.name)),
    element("p", "", screen.page ? drawPage("on-air", screen.page) : element("span", "idle", screen.idle)),
    element("h2", "", screen.waiting.length > 0 ? "次の送出" : "待機なし"),
    element("p", "", ...screen.waiting.map(page => drawPage("waiting", page))));
}

/** @param {Air} air */
export function showAir(air) {
  byId("screens").replaceChildren(...air.screens.map(drawScreen));
  byId("held").textContent = air.hold;
  byId("unlock").hidden = !air.hasControls;
}

/** @param {string} [id] The dialog to open. Any other is closed. */
function open(id) {
  for (const dialog of document.querySelectorAll(".dialog")) {
    dialog.toggleAttribute("hidden", dialog.id !== id);
  }
}

/** @param {Response | null} answer */
async function outcomeOf(answer) {
  if (!answer) {
    return "サーバーに届いたかどうか分かりません";
  }

  if (!answer.ok) {
    return `実行できませんでした：${await answer.text()}`;
  }

  return (await answer.json()).stored ? "" : "実行しましたが、まだ保存できていません";
}

/**
 * @param {string} action
 * @param {object} request
 */
async function send(action, request) {
  open();
  const answer = await fetch(`api/operator/${action}`, {
    method: "POST",
    headers: { Authorization: `Bearer ${valueOf("token")}`, "Content-Type": "application/json" },
    body: JSON.stringify({ ...request, by: valueOf("by") || "desk" }),
    signal: AbortSignal.timeout(10000),

    // With the page's own policy, a browser would give its origin as null, which is refused.
    referrerPolicy: "strict-origin",
  }).catch(() => null);
  byId("outcome").textContent = await outcomeOf(answer);
  if (answer?.status === 401) {
    document.body.classList.remove("unlocked");
  }
}

/**
 * @param {string} id
 * @param {() => void} action
 */
function onClick(id, action) {
  byId(id).addEventListener("click", action);
}

function unlock() {
  open();
  byId("outcome").textContent = "";
  document.body.classList.add("unlocked");
}

onClick("unlock", () => {
  open("signin");
  byId("token").focus();
});
onClick("enter", unlock);
byId("token").addEventListener("keydown", event => event.key === "Enter" && unlock());
onClick("lock", () => {
  /** @type {HTMLInputElement} */ (byId("token")).value = "";
  document.body.classList.remove("unlocked");
});
["hold", "resume"].forEach(action => onClick(action, () => send(action, {})));
["pull", "restore", "clear"].forEach(action => onClick(action, () => send(action, chosen)));
document.querySelectorAll(".close").forEach(button => button.addEventListener("click", () => open()));

byId("panels").addEventListener("click", event => {
  const name = event.target instanceof Element ? event.target.closest("[data-alert]") : null;
  const panel = name?.closest(".panel");
  if (name instanceof HTMLElement && panel && document.body.classList.contains("unlocked")) {
    chosen = { alert: name.dataset.alert, status: panel.id };
    const words = [panel.querySelector(".ribbon b"), name.closest(".group")?.querySelector(".name"), name];
    byId("chosen").textContent = words.map(node => node?.textContent ?? "").join(" ");
    open("choice");
  }
});
