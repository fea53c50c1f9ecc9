// The tile map: one square for each prefecture, near where it lies.

import { element, paint } from "./dom.js";

/** @typedef {{ badge: import("./panel.js").Badge, name: string }} Tile */

// Each number is a prefecture's code. One that is written several times covers all those squares.
const drawing = `
  .. .. .. .. .. .. .. .. .. .. 01 01
  .. .. .. .. .. .. .. .. .. .. 01 01
  .. .. .. .. .. .. .. .. .. .. 02 02
  .. .. .. .. .. .. .. .. .. .. 05 03
  .. .. .. .. .. .. .. 17 .. .. 06 04
  .. .. .. .. .. .. 18 16 15 15 07 07
  .. .. 35 32 31 28 26 25 20 10 09 08
  41 40 .. 34 33 27 29 21 19 11 13 12
  42 44 .. .. .. 30 24 23 22 14 .. ..
  43 45 .. 38 37 .. .. .. .. .. .. ..
  46 46 .. 39 36 .. .. .. .. .. .. 47`;

const squares = drawing.trim().split("\n")
  .flatMap((line, row) => line.trim().split(" ").map((code, column) => ({ code, row, column })));

/**
 * @param {string[]} names The prefectures' names, in the order of their codes.
 * @param {(Tile | null)[]} tiles Each one's gravest alert.
 * @param {string[]} selected The codes of those that the board is narrowed to.
 */
export function drawTiles(names, tiles, selected) {
  return element("div", selected.length > 0 ? "map narrowed" : "map", ...names.map((name, index) => {
    const code = String(index + 1).padStart(2, "0");
    const tile = tiles[index];
    const shortName = element("b", "", name.replace(/[都府県]$/, ""));
    const label = tile ? element("small", "", tile.badge.text) : null;
    const button = element("button", tile ? "tile warned" : "tile", shortName, label);
    button.dataset.prefecture = code;
    button.title = button.ariaLabel = `${name} ${tile?.name ?? "発表なし"}`;
    button.ariaPressed = String(selected.includes(code));

    const own = squares.filter(square => square.code === code);
    const [rows, columns] = [own.map(square => square.row + 1), own.map(square => square.column + 1)];
    const square = [Math.min(...rows), Math.min(...columns), Math.max(...rows) + 1, Math.max(...columns) + 1];
    button.style.setProperty("--square", square.join(" / "));
    return tile ? paint(button, tile.badge) : button;
  }));
}
