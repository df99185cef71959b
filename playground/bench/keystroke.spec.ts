// Times real key presses, from the key's event to the frame that shows the result.

import { JSON_GRAMMAR, test } from "../tests/page";

const KEYS = 50;
/** In milliseconds, between keys. */
const PAUSE = 300;
const record = '{"id": 12345, "name": "Grüß Gott", "tags": ["a", "b"], "parent": null},\n';
const json = (records: number): string => `[${record.repeat(records)}1]`;

/** For each key: the milliseconds until the result is in the page, and until it is drawn. */
function watchKeys(): [number, number][] {
  const pane = document.getElementById("result-pane") as HTMLElement;
  const timings: [number, number][] = [];
  let pressed = 0;
  addEventListener("keydown", (event) => (pressed = event.timeStamp), true);
  new MutationObserver(() => {
    if (pane.ariaBusy === "true") return;
    const ready: number = performance.now() - pressed;
    // A timer that is set in a frame runs once that frame has been drawn.
    requestAnimationFrame(() =>
      setTimeout(() => timings.push([ready, performance.now() - pressed])),
    );
  }).observe(pane, { attributeFilter: ["aria-busy"] });
  return timings;
}

for (const [title, editor, input] of [
  ["a key in 1 KB of input", "Input", json(14)],
  ["a key in the grammar", "Grammar", json(14)],
  ["a key in 1 MB of input", "Input", json(13_700)],
] as const) {
  test(title, async ({ app, page }) => {
    await app.open({ grammar: JSON_GRAMMAR, input });
    await app.editor(editor).press("ControlOrMeta+End");
    if (editor === "Input") await page.keyboard.press("ArrowLeft");
    const timings = await page.evaluateHandle(watchKeys);
    for (let at = 0; at < KEYS; at++) {
      await page.keyboard.press(editor === "Input" ? "1" : "Space");
      await page.waitForTimeout(PAUSE);
    }
    const all: [number, number][] = await timings.jsonValue();
    const [ready, drawn] = [0, 1].map((part) => {
      const sorted: number[] = all.map((one) => Math.round(one[part])).sort((a, b) => a - b);
      return `${sorted[sorted.length >> 1]} ms (${sorted[Math.floor(sorted.length * 0.9)]})`;
    });
    console.log(
      `${title}, median (90th percentile) of ${all.length}: ready ${ready}, drawn ${drawn}`,
    );
  });
}
