/** @typedef {{ sub: string, name?: string }} User */
/** @typedef {{ query: string, operationName?: string | null }} Operation */
/** @typedef {{ operation?: string, name?: { value: string } }} Definition */
/** @typedef {{ headers?: Record<string, string>, documentAST?: { definitions: Definition[] } }} Options */
/** @typedef {{ next(result: unknown): void, error(failure: unknown): void, complete(): void }} Observer */

/** @type {{ endpoint: string, query: string, users: User[] }} */
const settings = await (await fetch("graphiql/settings")).json();
const bar = /** @type {HTMLElement} */ (document.getElementById("users"));
const json = { "Content-Type": "application/json" };
const remembered = "baton:user";
let user = settings.users.find(({ sub }) => sub === localStorage.getItem(remembered));

/**
 * Asked for on each request, because the development issuer's key does not outlive the server.
 * @returns {Promise<Record<string, string>>}
 */
async function authorization() {
  if (!user) {
    return {};
  }
  const response = await fetch("dev/token", { method: "POST", headers: json, body: JSON.stringify(user) });
  const answer = await response.json();
  if (!response.ok) {
    throw new Error(answer.error);
  }
  return { Authorization: `Bearer ${answer.access_token}` };
}

/**
 * @param {Operation} request
 * @param {Options} options
 * @param {string} accept
 * @param {AbortSignal} [signal]
 */
async function send(request, options, accept, signal) {
  const headers = new Headers({ ...json, Accept: accept, ...(await authorization()) });
  Object.entries(options.headers ?? {}).forEach(([name, value]) => headers.set(name, value));
  return fetch(`.${settings.endpoint}`, { method: "POST", headers, body: JSON.stringify(request), signal });
}

/**
 * @param {Response} response
 * @returns {Promise<unknown>}
 */
async function answerOf(response) {
  if (response.status === 401) {
    return { errors: [{ message: `HTTP 401: ${response.headers.get("WWW-Authenticate")}` }] };
  }
  return response.json();
}

/**
 * Hands on the result in each event. EventSource would do the reading, but it cannot send a token.
 * @param {Response} response
 * @param {Observer} observer
 */
async function follow(response, observer) {
  if (!response.body || !response.headers.get("Content-Type")?.startsWith("text/event-stream")) {
    return observer.next(await answerOf(response));
  }
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const events = (unfinished + chunk.value).split("\n\n");
    unfinished = events.pop() ?? "";
    for (const lines of events.map((event) => event.split("\n"))) {
      const data = lines.flatMap((line) => (line.startsWith("data:") ? line.slice("data:".length) : [])).join("\n");
      // Keep-alive comments and the closing event carry none.
      if (data.trim()) {
        observer.next(JSON.parse(data));
      }
    }
  }
}

/**
 * A subscription is answered with an observable, so that GraphiQL's stop button can end it between two events.
 * @param {Operation} request
 * @param {Options} [options]
 */
function fetcher(request, options = {}) {
  const operation = options.documentAST?.definitions.find(
    ({ operation, name }) => operation && (!request.operationName || name?.value === request.operationName),
  );
  if (operation?.operation !== "subscription") {
    return send(request, options, "application/json").then(answerOf);
  }
  return {
    /** @param {Observer} observer */
    subscribe(observer) {
      const stop = new AbortController();
      send(request, options, "text/event-stream", stop.signal)
        .then((response) => follow(response, observer))
        .then(
          () => observer.complete(),
          (failure) => stop.signal.aborted || observer.error(failure),
        );
      return { unsubscribe: () => stop.abort() };
    },
  };
}

function drawUsers() {
  const buttons = [...settings.users, undefined].map((choice) => {
    const button = document.createElement("button");
    button.textContent = choice ? (choice.name ?? choice.sub) : "Nobody";
    button.setAttribute("aria-pressed", String(choice === user));
    button.addEventListener("click", () => {
      user = choice;
      localStorage.setItem(remembered, choice?.sub ?? "");
      drawUsers();
    });
    return button;
  });
  bar.replaceChildren("Sign in as", ...buttons);
  bar.hidden = settings.users.length === 0;
}

drawUsers();
ReactDOM.createRoot(document.getElementById("graphiql")).render(
  React.createElement(GraphiQL, { fetcher, defaultQuery: settings.query }),
);
