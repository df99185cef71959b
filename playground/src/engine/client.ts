// The page's side of the worker. A worker that takes too long, or fails, is replaced.

import { XzReadableStream } from "xz-decompress";
import moduleUrl from "../../engine/pkg/engine.xz?url";
import type { Answers, Outcome, Request, Settings, Task } from "./protocol";
import EngineWorker from "./worker?worker";

const MOST_SECONDS = 10;
/** How long an answer that is no longer wanted is waited for, since a new worker must load the grammar again. */
const PATIENCE_MILLISECONDS = 700;

async function compile(): Promise<WebAssembly.Module> {
  const { ok, status, body } = await fetch(moduleUrl);
  if (!ok || !body) throw new Error(`status ${status}`);
  return WebAssembly.compile(await new Response(new XzReadableStream(body)).arrayBuffer());
}

export class Client {
  readonly #module: Promise<WebAssembly.Module> = compile();
  #worker: Worker | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #running: { since: number; stop: (reason: string) => void } | undefined;

  /** Tasks run one at a time, in order. */
  ask<K extends Task["kind"]>(
    settings: Settings,
    task: Task & { kind: K },
  ): Promise<Outcome<Answers[K]>> {
    const outcome = this.#queue.then(async (): Promise<Outcome<Answers[K]>> => {
      try {
        return await this.#run({
          settings,
          task,
          module: this.#worker ? undefined : await this.#module,
        });
      } catch (error) {
        return { failure: `The parser could not be loaded (${String(error)}). Reload the page.` };
      }
    });
    this.#queue = outcome;
    return outcome;
  }

  /** Says that the running task's answer is no longer wanted. */
  abandon(): void {
    const running = this.#running;
    if (!running) return;
    setTimeout(
      () => running.stop("Stopped by a change."),
      running.since + PATIENCE_MILLISECONDS - performance.now(),
    );
  }

  #run<T>(request: Request): Promise<Outcome<T>> {
    const worker: Worker = (this.#worker ??= new EngineWorker());
    return new Promise((resolve) => {
      const finish = (outcome: Outcome<T>): void => {
        if (this.#running !== running) return;
        this.#running = undefined;
        clearTimeout(deadline);
        if ("failure" in outcome) {
          worker.terminate();
          this.#worker = undefined;
        }
        resolve(outcome);
      };
      const running = {
        since: performance.now(),
        stop: (failure: string): void => finish({ failure }),
      };
      const deadline = setTimeout(
        () => running.stop(`Stopped after ${MOST_SECONDS} seconds. Try a shorter input.`),
        MOST_SECONDS * 1000,
      );
      this.#running = running;
      worker.onmessage = (event: MessageEvent<Outcome<T>>): void => finish(event.data);
      worker.onerror = (): void =>
        running.stop("The parser could not be started. Reload the page.");
      worker.postMessage(request);
    });
  }
}
