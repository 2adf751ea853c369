import type { Readable } from "node:stream";
import {
  Agent,
  EnvHttpProxyAgent,
  getGlobalDispatcher,
  Pool,
  request,
  type Dispatcher,
} from "undici";
import type { Unavailable } from "../content.js";
import { unusableProxy } from "./failures.js";

/** A response whose body is still as the server sent it. */
export type Answer = { status: number; headers: Headers; body: Readable };

/** Sends one GET, through the proxy that the environment names. It rejects when the network fails. */
export type Transport = (
  url: URL,
  headers: Headers,
  signal: AbortSignal,
) => Promise<Answer | Unavailable>;

/** The variable that gives a URL its proxy, in the order that undici reads them. */
export function proxyVariableFor({ protocol }: URL): string | undefined {
  return [
    ...(protocol === "https:" ? ["https_proxy", "HTTPS_PROXY"] : []),
    "http_proxy",
    "HTTP_PROXY",
  ].find((name) => process.env[name]);
}

/** `timeout` is in milliseconds, and bounds the wait for a proxy's tunnel, which no signal reaches. */
function proxyAgentOf(
  variable: string,
  timeout: number,
): Dispatcher | Unavailable {
  const value = process.env[variable]?.trim() ?? "";
  const proxy = value.includes("://") ? value : `http://${value}`;
  try {
    return new EnvHttpProxyAgent({
      httpProxy: proxy,
      httpsProxy: proxy,
      // Many proxies open tunnels to port 443 only.
      proxyTunnel: false,
      connect: { timeout },
      proxyTls: { timeout },
      clientFactory: (origin, options) =>
        new Pool(origin, { ...options, headersTimeout: timeout }),
    });
  } catch {
    // The error may quote the URL, and so its password.
    return unusableProxy(variable);
  }
}

/** undici looks at a signal only once it is connected. */
function unlessAborted<Result>(
  work: Promise<Result>,
  signal: AbortSignal,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    signal.addEventListener("abort", reject);
    void work
      .then(resolve, reject)
      .finally(() => signal.removeEventListener("abort", reject));
  });
}

/** Unless the time-out `isChosen`, direct requests keep the dispatcher that a calling program may have set up for `fetch`. */
export function createTransport(timeout: number, isChosen: boolean): Transport {
  const direct = isChosen
    ? new Agent({ connect: { timeout } })
    : getGlobalDispatcher();
  const agents = new Map<string, Dispatcher | Unavailable>();
  const dispatcherFor = (url: URL): Dispatcher | Unavailable => {
    const variable = proxyVariableFor(url);
    if (variable === undefined) return direct;
    const agent = agents.get(variable) ?? proxyAgentOf(variable, timeout);
    agents.set(variable, agent);
    return agent;
  };

  return async (url, headers, signal) => {
    const dispatcher = dispatcherFor(url);
    if ("status" in dispatcher) return dispatcher;
    const sent = request(url.origin + url.pathname + url.search, {
      dispatcher,
      headers: Object.fromEntries(headers),
      signal,
      // The caller keeps the time.
      headersTimeout: 0,
      bodyTimeout: 0,
    });
    const response = await unlessAborted(sent, signal);
    return {
      status: response.statusCode,
      headers: new Headers(
        Object.entries(response.headers).map(([name, value = ""]) => [
          name,
          [value].flat().join(", "),
        ]),
      ),
      // Giving a body up is an error of its stream, which must not go unhandled.
      body: response.body.on("error", () => {}),
    };
  };
}
