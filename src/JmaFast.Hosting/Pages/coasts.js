// Draws the tsunami map, for its overlay and for the board. The shapes, words and colours come from the server: see
// TsunamiMap.cs.

/**
 * @typedef {{ text: string, colour: string, isLight: boolean }} Badge
 * @typedef {{ badge: Badge, width: number, path: string, unplaced: string[] }} Level
 * @typedef {{
 *   mark: Badge | null, levels: Level[], language: string, staysWhenLost: boolean, land: string, insets: string
 * }} TsunamiMap
 */

const [width, height] = [860, 810];

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children A string always becomes text.
 */
function shape(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.keys(attributes).forEach(name => node.setAttribute(name, String(attributes[name])));
  node.append(...children);
  return node;
}

/** @param {Badge} mark */
function drawMark(mark) {
  const textWidth = Array.from(mark.text).reduce((sum, character) => sum + (character > "~" ? 60 : 30), 0);
  return [
    shape("rect", {
      x: 6, y: 6, width: width - 12, height: height - 12, rx: 14, fill: "none", stroke: mark.colour, "stroke-width": 12,
    }),
    shape("rect", { x: 6, y: 6, width: 60 + textWidth, height: 80, rx: 14, fill: mark.colour }),
    shape("text", { class: "mark", x: 36, y: 68, "font-size": 60, fill: mark.isLight ? "#000" : "#fff" }, mark.text),
  ];
}

/**
 * @param {Level[]} levels
 * @param {number} top
 */
function drawLegend(levels, top) {
  const legend = shape("g", { class: "legend", fill: "#fff" });
  let y = top;
  for (const level of levels) {
    legend.append(shape("path", { d: `M44 ${y}h64`, stroke: level.badge.colour, "stroke-width": level.width }));
    legend.append(
      shape("text", { class: "level", x: 136, y, "dominant-baseline": "central", "font-size": 48 }, level.badge.text));
    y += 66;
    for (const name of level.unplaced) {
      legend.append(shape("text", { x: 36, y: y - 8, "font-size": 26 }, name));
      y += 32;
    }
  }

  return legend;
}

/**
 * Each line lies under the land, so that Japan keeps its shape, and again thinly on it, so that a narrow bay shows.
 * The gravest lies on top.
 * @param {TsunamiMap} map
 */
export function drawCoasts(map) {
  const lines = (/** @type {number} */ share) => map.levels.slice().reverse()
    .map(level => shape("path", {
      class: "coast", d: level.path, fill: "none", stroke: level.badge.colour, "stroke-width": level.width * share,
    }));
  return shape(
    "svg",
    {
      class: "coasts", lang: map.language, viewBox: `0 0 ${width} ${height}`, role: "img",
      "font-weight": 700, "stroke-linejoin": "round", "stroke-linecap": "round",
    },
    shape("rect", {
      x: 2, y: 2, width: width - 4, height: height - 4, rx: 16,
      fill: "#0a1430", "fill-opacity": 0.94, stroke: "#fff", "stroke-width": 4,
    }),
    shape("path", { d: map.insets, fill: "none", stroke: "#8894ab", "stroke-width": 2 }),
    ...lines(1),
    shape("path", { class: "land", d: map.land, fill: "#9ea2a8", stroke: "#9ea2a8", "stroke-width": 2 }),
    ...lines(0.35),
    drawLegend(map.levels, map.mark ? 136 : 62),
    ...(map.mark ? drawMark(map.mark) : []));
}
