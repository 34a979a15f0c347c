/** @typedef {{ sub: string, name?: string }} User */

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
 * @param {unknown} request
 * @param {{ headers?: Record<string, string> }} [options]
 * @returns {Promise<unknown>}
 */
async function fetcher(request, options) {
  const headers = new Headers({ ...json, ...(await authorization()) });
  Object.entries(options?.headers ?? {}).forEach(([name, value]) => headers.set(name, value));
  const response = await fetch(`.${settings.endpoint}`, { method: "POST", headers, body: JSON.stringify(request) });
  if (response.status === 401) {
    return { errors: [{ message: `HTTP 401: ${response.headers.get("WWW-Authenticate")}` }] };
  }
  return response.json();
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
