// Draws the situation of one status. The words and colours come from the server: see Board.cs.

import { drawCoasts } from "./coasts.js";
import { drawBadge, element, paint } from "./dom.js";
import { drawTiles } from "./tiles.js";

/**
 * @typedef {import("./coasts.js").Badge} Badge
 * @typedef {{ text: string, alertId: string | null, isPulled: boolean }} Name
 * @typedef {{ name: Name, remark: string, parts: Name[] }} Place
 * @typedef {{ badge: Badge, isMinor: boolean, detail: string, time: string, count: number, places: Place[] }} Group
 * @typedef {{ badge: Badge, isEew: boolean, detail: string, places: string[] }} Headline
 * @typedef {{ title: string, levels: { badge: Badge, places: string[] }[] }} Shaking
 * @typedef {{ time: string, badge: Badge, title: string, remark: string, alertId: string | null }} Row
 * @typedef {{
 *   status: string, mark: Badge | null, isEmpty: boolean, latestNews: number, tiles: (import("./tiles.js").Tile | null)[],
 *   headlines: Headline[], groups: Group[], map: import("./coasts.js").TsunamiMap | null,
 *   quakes: Row[], shaking: Shaking[], changes: Row[]
 * }} Panel
 * @typedef {{ prefectures: string[], selected: string[], panels: Panel[] }} Board
 */

/**
 * @param {string} tag
 * @param {Name} name
 */
function drawName(tag, name) {
  const node = element(tag, name.isPulled ? "pulled" : "", name.text, name.isPulled && element("i", "", "送出停止中"));
  if (name.alertId) {
    node.dataset.alert = name.alertId;
  }

  return node;
}

/** @param {string[]} names */
function drawNames(names) {
  return names.map(name => element("span", "", name));
}

/** @param {Place} place */
function drawPlace(place) {
  return element(
    "li",
    place.parts.length > 0 || place.remark.length > 8 ? "place divided" : "place",
    place.name.text !== "" && drawName("b", place.name),
    place.remark !== "" && element("em", "", place.remark),
    ...place.parts.map(part => drawName("span", part)));
}

/**
 * @param {Group} group
 * @param {Badge | null} mark
 */
function drawGroup(group, mark) {
  const heading = element(
    "h3", "", mark && drawBadge(mark),
    element("span", "name", group.badge.text), element("span", "detail", group.detail), element("time", "", group.time));
  const places = element("ul", "", ...group.places.map(drawPlace));
  return paint(element("article", group.isMinor ? "group minor" : "group", heading, places), group.badge);
}

/**
 * @param {Headline} headline
 * @param {Badge | null} mark
 */
function drawHeadline(headline, mark) {
  const places = element("p", "", element("b", "", headline.detail), ...drawNames(headline.places));
  const heading = element("h3", "", mark && drawBadge(mark), headline.badge.text);
  heading.style.setProperty("--letters", String(Math.min(headline.badge.text.length, 11)));
  return paint(element("article", "headline", heading, places), headline.badge);
}

/** @param {Shaking} quake */
function drawShaking(quake) {
  const levels = quake.levels.map(level => element("p", "", drawBadge(level.badge), ...drawNames(level.places)));
  return element("article", "", element("h3", "", quake.title), ...levels);
}

/** @param {Row} row */
function drawRow(row) {
  const title = drawName("b", { text: row.title, alertId: row.alertId, isPulled: false });
  const words = element("p", "", title, element("span", "", row.remark));
  return element("li", "", element("time", "", row.time), drawBadge(row.badge), words);
}

/**
 * A list that turns its own pages when it does not fit.
 * @param {string} tag
 * @param {string} name Tells it from the panel's other lists.
 * @param {HTMLElement[]} items
 */
function drawPaged(tag, name, items) {
  const list = element(tag, `scrolls ${name}-list`, ...items);
  list.dataset.name = name;
  return list;
}

/** @param {string} title */
function drawTitle(title) {
  return element("h2", "", title, element("span", "counter"));
}

/**
 * @param {string} kind
 * @param {string} title
 * @param {Row[]} rows
 * @param {string} nothing What to say when there are no rows.
 */
function drawRows(kind, title, rows, nothing) {
  const list = rows.length > 0 ? element("ol", "", ...rows.map(drawRow)) : element("p", "nothing", nothing);
  return element("section", `rows ${kind}`, element("h2", "", title), list);
}

/**
 * The early warnings have a box of their own, so that any number of them leaves room for the coasts.
 * @param {Panel} panel
 * @param {HTMLElement[]} body
 */
function drawAlerts(panel, body) {
  const headlines = (/** @type {boolean} */ isEew) =>
    panel.headlines.filter(each => each.isEew === isEew).map(each => drawHeadline(each, panel.mark));
  return element(
    "section",
    "alerts",
    element("div", "pinned", drawPaged("div", "eew", headlines(true)), drawPaged("div", "flee", headlines(false))),
    drawTitle("発表中の警報・注意報"),
    drawPaged("div", "group", body));
}

/**
 * The index names every warning with the number of its places, whichever page the list is on.
 * @param {Panel} panel
 * @param {Board} board
 */
function drawAtlas(panel, board) {
  const counts = panel.groups.map(group => drawBadge({ ...group.badge, text: `${group.badge.text} ${group.count}` }));
  const tiles = drawTiles(board.prefectures, panel.tiles, board.selected);
  return element("section", "atlas", drawPaged("div", "index", counts), tiles, element("p", "hint", "都道府県を選ぶと絞り込みます"));
}

/** @param {Panel} panel */
function drawSeaAndShaking(panel) {
  const shaking = panel.shaking.length > 0
    ? drawPaged("div", "shaking", panel.shaking.map(drawShaking))
    : element("p", "nothing", "震度の情報はありません");
  const map = panel.map && drawCoasts(panel.map);
  return element("div", "details", map, element("section", "shaking", drawTitle("各地の震度"), shaking));
}

/**
 * @param {Panel} panel
 * @param {Board} board
 */
export function drawPanel(panel, board) {
  const calm = element("p", "nothing calm", board.panels.length > 1 && panel.isEmpty ? "受信した警報・注意報はありません" : "発表中の警報・注意報はありません");
  const doubt = element("p", "nothing doubt", "警報・注意報の有無を確認できません");
  const body = panel.groups.length > 0 ? panel.groups.map(group => drawGroup(group, panel.mark)) : [calm, doubt];
  const warning = `　―　この枠内は実際の情報では${panel.status === "unknown" ? "ない可能性があります" : "ありません"}`;

  // An empty real panel gives its room to a drill, but never goes away.
  const node = panel.isEmpty && board.panels.length > 1
    ? element("section", "panel folded", element("h2", "", "実際の情報"), ...body)
    : element(
      "section",
      panel.mark ? "panel exercise" : "panel",
      panel.mark && paint(element("h2", "ribbon", element("b", "", panel.mark.text), warning), panel.mark),
      drawAlerts(panel, body),
      element("div", "middle", drawAtlas(panel, board), drawSeaAndShaking(panel)),
      element(
        "div", "side",
        drawRows("quakes", "最近の地震", panel.quakes, "地震の情報はありません"),
        drawRows("changes", "最近の動き", panel.changes, "まだ動きはありません")));
  node.id = panel.status;
  return panel.mark ? paint(node, panel.mark) : node;
}
