// The caption page. It is on air, so it never shows a word about itself: not even that its connection is lost.

import { byId, element, paint } from "./dom.js";
import { Rundown } from "./rundown.js";
import { follow } from "./stream.js";

// A warning stays up while the server restarts, but not for so long that it may have been lifted unseen.
const longestUnconfirmed = 60_000;
const pageTime = 1000 * Math.min(Math.max(Number(new URLSearchParams(location.search).get("seconds")) || 6, 0.1), 60);

const rundown = new Rundown();
let pageTimer = 0;
let clearTimer = 0;

function draw() {
  const page = rundown.onAir;
  const className = `page${rundown.isInterrupted ? " interrupting" : ""}${page?.isReal ? "" : " exercise"}`;
  byId("screen").replaceChildren(...page ? [paint(element("div", className, ...page.lines.map(line => element("p", "", line))), page)] : []);
}

function startPage() {
  draw();
  clearTimeout(pageTimer);
  pageTimer = setTimeout(() => {
    rundown.advance();
    startPage();
  }, pageTime);
}

function review() {
  if (rundown.review()) {
    startPage();
  } else {
    draw();
  }
}

follow("streams/captions", {
  eew(json) {
    rundown.earlyWarnings = JSON.parse(json);
    review();
  },
  programme(json) {
    rundown.setProgramme(JSON.parse(json));
    review();
  },
  heartbeat() {
    document.body.dataset.state = "live";
    clearTimeout(clearTimer);
    clearTimer = setTimeout(() => {
      rundown.clear();
      review();
    }, longestUnconfirmed);
  },
}, () => {
  document.body.dataset.state = "lost";
});
