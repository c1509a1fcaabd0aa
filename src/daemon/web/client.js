// The control protocol: calls are posted in order, and notifications come as server-sent events.

/**
 * @typedef {{method: string, params: object, resolve: (result: any) => void, reject: (why: Error) => void}} Call
 * @typedef {{method: string, params: {subscription: number}}} Notice
 * @typedef {{id: number, result?: unknown, error?: {message: string}}} Answer
 */

const RETRY_MS = 500;
const MAX_BATCH = 64;

/** A call that failed for want of a daemon, and not because it was refused. */
export class Offline extends Error {}

/** Sends `bench` for each new connection and each reload, and `offline`. */
export const daemon = new EventTarget();

/** @type {EventSource | null} */
let source = null;
let stream = "";
let posting = false;
/** @type {Call[]} */
const waiting = [];
/** @type {Map<number, (params: any) => void>} */
const listeners = new Map();
/** @type {Notice[]} Those that have overtaken the answer to their `subscribe`. */
let early = [];
let subscribing = 0;

/** @param {Call[]} calls */
async function post(calls) {
  const response = await fetch(`rpc?stream=${stream}`, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(calls.map(({ method, params }, id) => ({ jsonrpc: "2.0", id, method, params }))),
  });
  if (response.status === 410) throw new Offline();
  /** @type {Answer[] | Answer} */
  const answers = response.ok ? await response.json() : { id: 0, error: { message: await response.text() } };
  calls.forEach(({ resolve, reject }, id) => {
    const { result, error } = Array.isArray(answers) ? answers[id] : answers;
    if (error) reject(new Error(error.message));
    else resolve(result);
  });
}

// One post at a time: calls keep their order, and a slow page asks for less.
async function flush() {
  if (posting) return;
  posting = true;
  while (waiting.length > 0) {
    const calls = waiting.splice(0, MAX_BATCH);
    const used = stream;
    await post(calls).catch(() => {
      calls.forEach(({ reject }) => reject(new Offline("The daemon cannot be reached.")));
      if (stream === used) reconnect();
    });
  }
  posting = false;
}

/**
 * @template {keyof Results} Method
 * @param {Method} method
 * @param {object} params
 * @returns {Promise<Results[Method]>}
 */
export function call(method, params = {}) {
  return new Promise((resolve, reject) => {
    if (!stream) throw new Offline("The daemon cannot be reached.");
    waiting.push({ method, params, resolve, reject });
    queueMicrotask(flush);
  });
}

/** @param {Notice} notice */
function deliver(notice) {
  const listener = listeners.get(notice.params.subscription);
  if (!listener) {
    if (subscribing > 0) early.push(notice);
  } else if (notice.method !== "reloaded") {
    listener(notice.params);
  } else if (listener === listeners.values().next().value) {
    daemon.dispatchEvent(new Event("bench"));
  }
}

/**
 * One subscription, whose params can be replaced. Its owner renews it for each new bench.
 * @param {(params: any) => void} listener
 * @returns {(params: object | null) => Promise<void>}
 */
export function subscription(listener) {
  let held = { stream: "", id: 0 };
  let last = Promise.resolve();

  /** @param {object | null} params */
  async function replace(params) {
    if (stream && held.stream === stream && listeners.delete(held.id)) {
      call("unsubscribe", { subscription: held.id }).catch(ignore);
    }
    if (!params) return;
    subscribing++;
    try {
      held = { stream, id: (await call("subscribe", params)).subscription };
      listeners.set(held.id, listener);
    } finally {
      const overtakers = early;
      early = [];
      subscribing--;
      overtakers.forEach(deliver);
    }
  }
  return params => (last = last.catch(ignore).then(() => replace(params)));
}

/** For a call whose failure the next reconnection or reload mends. */
export function ignore() {}

/**
 * Repeats a task while there is a daemon and the page can be seen. A turn begins after the last has ended.
 * @param {number} ms
 * @param {() => Promise<unknown>} task
 */
export async function poll(ms, task) {
  for (;;) {
    if (stream && !document.hidden) {
      await task().catch(error => error instanceof Offline || console.warn(error));
    }
    await new Promise(resolve => setTimeout(resolve, ms));
  }
}

function reconnect() {
  if (!source) return;
  source.close();
  source = null;
  stream = "";
  listeners.clear();
  waiting.splice(0).forEach(({ reject }) => reject(new Offline("The daemon cannot be reached.")));
  daemon.dispatchEvent(new Event("offline"));
  setTimeout(connect, RETRY_MS);
}

export function connect() {
  source = new EventSource("events");
  source.addEventListener("stream", event => {
    stream = event.data;
    daemon.dispatchEvent(new Event("bench"));
  });
  source.addEventListener("message", event => deliver(JSON.parse(event.data)));
  source.addEventListener("error", reconnect);
}
