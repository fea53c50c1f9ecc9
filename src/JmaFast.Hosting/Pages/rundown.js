// Decides which caption page is on air. It has no timer and touches no element. The pages come from the server: see CaptionProgramme.cs.

/**
 * @typedef {{ number: number, lines: string[], priority: number, colour: string, isLight: boolean, isReal: boolean }} Page
 * @typedef {{ interrupting: Page[], standing: Page[] }} EarlyWarnings
 * @typedef {{ run: string, last: number, flashes: Page[], standing: Page[] }} Programme
 */

// These are numbers of the enum CaptionPriority.
const emergency = 4;
const earlyWarning = 6;

/** @param {Page} page */
const keyOf = page => `${page.number}\n${page.lines.join("\n")}`;

/**
 * What is real outranks every drill.
 * @param {Page | undefined} page
 */
const rankOf = page => page ? page.priority + (page.isReal ? 100 : 0) : -1;

export class Rundown {
  /** @type {EarlyWarnings} */
  earlyWarnings = { interrupting: [], standing: [] };

  /** @type {Page | undefined} */
  onAir;

  /** @type {Page[]} */
  #flashes = [];

  /** @type {Page[]} */
  #standing = [];

  /** @type {{ run: string, last: number } | undefined} */
  #loadedAt;

  /**
   * For each page that has had its time, the turn in which it last did.
   * @type {Map<string, number>}
   */
  #aired = new Map();
  #turn = 0;

  /** Whether an early warning has the screen to itself. */
  get isInterrupted() {
    return this.#interruptions().length > 0;
  }

  /** @param {Programme} programme */
  setProgramme(programme) {
    // What happened before the page loaded is old. All that a restarted server has announced is new.
    if (this.#loadedAt?.run !== programme.run) {
      this.#loadedAt = { run: programme.run, last: this.#loadedAt ? 0 : programme.last };
      this.#aired.clear();
    }

    const { last } = this.#loadedAt;
    this.#flashes = programme.flashes.filter(page => page.number > last);
    this.#standing = programme.standing;
    const listed = new Set(this.#all().map(keyOf));
    this.#aired = new Map([...this.#aired].filter(([key]) => listed.has(key)));
  }

  /** Forgets every page, but not which flashes have been aired. */
  clear() {
    this.earlyWarnings = { interrupting: [], standing: [] };
    this.#flashes = [];
    this.#standing = [];
  }

  /** Changes the page at once if it no longer holds, or if something more urgent has come. It says whether it did. */
  review() {
    const before = this.onAir;
    const interruptions = this.#interruptions();
    const holds = before !== undefined && (interruptions.length > 0 ? interruptions : this.#all()).some(page => keyOf(page) === keyOf(before));
    const news = interruptions.find(page => !this.#aired.has(keyOf(page)));
    const isOvertaken = interruptions.length > 0
      ? before !== undefined && news !== undefined && this.#aired.has(keyOf(before))
      : rankOf(this.#waitingFlashes()[0]) > rankOf(before) && this.#choose(false)?.number !== 0;
    if (!holds || isOvertaken) {
      this.onAir = this.#choose(false);
    }

    return this.onAir !== before;
  }

  /** Ends the present page's time, and goes on to the next. */
  advance() {
    const before = this.onAir;
    if (before) {
      // A flash has also said what the same standing page says.
      this.#aired.set(keyOf(before), ++this.#turn).set(keyOf({ ...before, number: 0 }), this.#turn);
    }

    this.onAir = this.#choose(before !== undefined && rankOf(before) >= this.#topRank());
  }

  #all() {
    return [...this.earlyWarnings.interrupting, ...this.earlyWarnings.standing, ...this.#flashes, ...this.#standing];
  }

  /**
   * Drills stay off the air while there is real news, or a real emergency.
   * @param {Page[]} pages
   */
  #airable(pages) {
    const isRealWaiting = this.#all().some(page => page.isReal && (page.number === 0 ? page.priority >= emergency : !this.#aired.has(keyOf(page))));
    return pages.filter(page => page.isReal || !isRealWaiting);
  }

  #waitingFlashes() {
    return this.#airable(this.#flashes.filter(page => !this.#aired.has(keyOf(page))));
  }

  #interruptions() {
    return [...this.#waitingFlashes().filter(page => page.priority === earlyWarning), ...this.#airable(this.earlyWarnings.interrupting)];
  }

  #topRank() {
    return rankOf(this.#airable(this.#standing).find(page => page.priority >= emergency));
  }

  /**
   * A tsunami warning or an emergency warning gets every other turn, however many other pages wait.
   * @param {boolean} yields Whether such a page has just had its turn.
   */
  #choose(yields) {
    const topRank = this.#topRank();
    const standing = this.#airable([...this.earlyWarnings.standing, ...this.#standing]);
    const top = standing.filter(page => rankOf(page) === topRank);
    const flash = this.#waitingFlashes()[0];
    return this.#longestUnseen(this.#interruptions())
      ?? (rankOf(flash) >= topRank || yields ? flash : undefined)
      ?? (yields ? this.#longestUnseen(standing.filter(page => !top.includes(page))) : undefined)
      ?? this.#longestUnseen(top)
      ?? this.#longestUnseen(standing);
  }

  /** @param {Page[]} pages */
  #longestUnseen(pages) {
    /** @param {Page} page */
    const turnOf = page => this.#aired.get(keyOf(page)) ?? 0;
    return [...pages].sort((one, other) => turnOf(one) - turnOf(other))[0];
  }
}
