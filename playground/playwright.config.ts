import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

const PORT = 4187;

/** `$CHROMIUM`, or one on the PATH, or else Playwright's own. */
function chromium(): string | undefined {
  const folders: string[] = (process.env.PATH ?? "").split(delimiter);
  const names: string[] = ["chromium", "google-chrome", "chromium-browser"];
  return (
    process.env.CHROMIUM ??
    names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync)
  );
}

// It may run beside the server of `./serve`, as both only read `dist`.
const webServer = {
  command: `vite preview --port ${PORT} --strictPort --bypass-lock --base /pegwright/`,
  cwd: import.meta.dirname,
  port: PORT,
};

export default defineConfig({
  testDir: "tests",
  fullyParallel: true,
  forbidOnly: true,
  workers: 2,
  reporter: "dot",
  // These only end a test that hangs. Speed is the benchmark's business.
  timeout: 180_000,
  expect: { timeout: 40_000 },
  use: {
    // In a folder, as on GitHub Pages.
    baseURL: `http://localhost:${PORT}/pegwright/`,
    launchOptions: { executablePath: chromium() },
    permissions: ["clipboard-read", "clipboard-write"],
  },
  webServer,
});
