// Runs the engine, away from the page.

import start, { Engine, type Reply } from "../../engine/pkg/engine";
import type { Outcome, Request, Settings, Task } from "./protocol";

let loaded: { engine: Engine; key: string } | undefined;

function load(settings: Settings): Engine {
  const key: string = JSON.stringify(settings);
  if (loaded?.key !== key) {
    loaded?.engine.free();
    const { grammar, start, collapse, predicatesHold } = settings;
    loaded = { engine: new Engine(grammar, start, collapse, predicatesHold), key };
  }
  return loaded.engine;
}

function run(engine: Engine, task: Task): Reply | undefined {
  switch (task.kind) {
    case "check":
    case "draw":
      return engine[task.kind]();
    case "parse":
    case "trace":
    case "search":
      return engine[task.kind](task.input);
    case "sample":
      return engine.sample(task.seed, task.crlf);
    case "program":
      return engine.program(task.input, task.givesValue);
  }
}

function afterEach(table: Uint32Array): Uint32Array {
  const count: number = table.length / 4;
  const after: Uint32Array = new Uint32Array(count).fill(count);
  const open: number[] = [];
  for (let call = 0; call < count; call++) {
    while (open.length > table[4 * call + 1]) after[open.pop() ?? 0] = call;
    open.push(call);
  }
  return after;
}

async function answer({ module, settings, task }: Request): Promise<void> {
  if (module) await start({ module_or_path: module });
  const reply: Reply | undefined = run(load(settings), task);
  if (!reply) {
    send({ failure: "The grammar cannot be run." });
    return;
  }
  const { json, table } = reply;
  reply.free();
  const hasCalls: boolean = task.kind === "parse" || task.kind === "trace";
  const after: Uint32Array = hasCalls ? afterEach(table) : new Uint32Array();
  send({ answer: { ...(JSON.parse(json) as object), table, after } }, [table.buffer, after.buffer]);
}

function send(outcome: Outcome<object>, transfer: Transferable[] = []): void {
  postMessage(outcome, { transfer });
}

addEventListener("message", (event: MessageEvent<Request>) => {
  answer(event.data).catch((error: unknown) => {
    send({
      failure: `This needs more memory or stack than the browser allows (${String(error)}).`,
    });
  });
});
