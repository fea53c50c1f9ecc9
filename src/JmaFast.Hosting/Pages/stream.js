// One stream of server-sent events that reconnects by itself, and notices a connection that is open but dead.
// It comes over a WebSocket, because a browser opens only six other connections to one host. Where a proxy refuses
// that, it comes the plain way.

// The server sends something every two seconds.
const silenceLimit = 7000;
const retryPause = 1000;

/**
 * Opens a stream, and gives the function that closes it.
 * @callback Transport
 * @param {URL} address
 * @param {string[]} names The names of the events.
 * @param {(name: string, json: string) => void} onEvent
 * @param {() => void} onError
 * @returns {() => void}
 */

/** @type {Transport} */
function openSocket(address, names, onEvent, onError) {
  const socket = new WebSocket(address.href.replace(/^http/, "ws"));
  const decoder = new TextDecoder();
  let unread = "";
  socket.binaryType = "arraybuffer";
  socket.onclose = onError;
  socket.onmessage = message => {
    const events = (unread + decoder.decode(message.data, { stream: true })).split("\n\n");
    unread = events.pop() || "";
    for (const event of events) {
      const [, name = "", json = ""] = /^event: (\w+)\ndata: (.*)$/s.exec(event) || [];
      if (names.includes(name)) {
        onEvent(name, json);
      }
    }
  };
  return () => {
    socket.onclose = socket.onmessage = null;
    socket.close();
  };
}

/** @type {Transport} */
function openEventSource(address, names, onEvent, onError) {
  const source = new EventSource(address.href);
  source.onerror = onError;
  for (const name of names) {
    source.addEventListener(name, event => onEvent(name, /** @type {MessageEvent} */ (event).data));
  }

  return () => source.close();
}

/**
 * @param {string} path The stream, relative to the page. It gets the page's own query, which holds the filter and the token.
 * @param {Record<string, (json: string) => void>} handlers What to do with each named event.
 * @param {() => void} onLost Called whenever the connection turns out not to work.
 * @returns {() => void} Connects afresh, as after a change of the query.
 */
export function follow(path, handlers, onLost) {
  let close = () => {};
  let timer = 0;

  /** @param {Transport} open */
  function connectBy(open) {
    let hasHeard = false;
    const fail = () => open === openSocket && !hasHeard ? connectBy(openEventSource) : lose();

    /**
     * @param {string} name
     * @param {string} json
     */
    function onEvent(name, json) {
      hasHeard = true;
      try {
        /** @type {(json: string) => void} */ (handlers[name])(json);
        after(silenceLimit, lose);
      } catch (error) {
        // A page that cannot show an event is as stale as one that never got it.
        lose();
        throw error;
      }
    }

    close();
    close = open(new URL(path + location.search, location.href), Object.keys(handlers), onEvent, fail);
    after(silenceLimit, fail);
  }

  function connect() {
    connectBy(openSocket);
  }

  function lose() {
    close();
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
