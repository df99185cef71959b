import { defineConfig } from "vite";

export default defineConfig({
  // The page works from any folder, such as a project's on GitHub Pages.
  base: "./",
  build: { modulePreload: { polyfill: false } },
  worker: { format: "es" },
});
