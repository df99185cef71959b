// Keeps things in the browser. A tab prefers what it saved itself, and a new tab gets the latest.

import { readWork, type Work } from "./work";

const WORK = "pegwright.work.v1";
/** Merely naming one throws where the user has turned storage off. */
const STORES: (() => Storage)[] = [() => sessionStorage, () => localStorage];

export function recall(key: string): string | undefined {
  for (const store of STORES) {
    try {
      const value: string | null = store().getItem(key);
      if (value !== null) return value;
    } catch {
      continue;
    }
  }
  return undefined;
}

/** Whether a reload will find it. */
export function remember(key: string, value: string): boolean {
  const [inTab]: boolean[] = STORES.map((store) => {
    try {
      store().setItem(key, value);
      return true;
    } catch {
      return false;
    }
  });
  return inTab;
}

export function savedWork(): Work | undefined {
  try {
    return readWork(recall(WORK) ?? "");
  } catch {
    return undefined;
  }
}

/** Gives what could not be kept, if anything. */
export function saveWork(work: Work): "input" | "work" | undefined {
  if (remember(WORK, JSON.stringify(work))) return undefined;
  return remember(WORK, JSON.stringify({ ...work, input: "" })) ? "input" : "work";
}
