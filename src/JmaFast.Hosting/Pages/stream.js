// One stream of server-sent events that reconnects by itself, and notices a connection that is open but dead.

// The server sends something every two seconds.
const silenceLimit = 7000;
const retryPause = 1000;

/**
 * @param {string} path The stream, relative to the page. It gets the page's own query, which holds the filter and the token.
 * @param {Record<string, (json: string) => void>} handlers What to do with each named event.
 * @param {() => void} onLost Called whenever the connection turns out not to work.
 * @returns {() => void} Connects afresh, as after a change of the query.
 */
export function follow(path, handlers, onLost) {
  /** @type {EventSource | undefined} */
  let source;
  let timer = 0;

  function connect() {
    source?.close();
    source = new EventSource(path + location.search);
    source.addEventListener("error", lose);
    for (const [name, handle] of Object.entries(handlers)) {
      source.addEventListener(name, event => {
        try {
          handle(event.data);
          after(silenceLimit, lose);
        } catch (error) {
          // A page that cannot show an event is as stale as one that never got it.
          lose();
          throw error;
        }
      });
    }

    after(silenceLimit, lose);
  }

  function lose() {
    source?.close();
    onLost();
    after(retryPause, connect);
  }

  /**
   * @param {number} milliseconds
   * @param {() => void} action
   */
  function after(milliseconds, action) {
    clearTimeout(timer);
    timer = setTimeout(action, milliseconds);
  }

  connect();
  return connect;
}
