import { defineConfig } from "vite";

import { contentSecurityPolicy } from "./www/build/content-security-policy.js";
import { notices } from "./www/build/notices.js";
import { offline } from "./www/build/offline.js";

export default defineConfig({
  root: "www",
  // Relative addresses, so that the site works under any path.
  base: "./",
  plugins: [contentSecurityPolicy(), notices(), offline()],
  worker: { format: "es" },
  build: {
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
    // The styles are small, and in one sheet their order does not depend on what was opened first.
    cssCodeSplit: false,
    // A browser test keeps the first load within its budget.
    chunkSizeWarningLimit: Infinity,
  },
  server: { host: "127.0.0.1" },
});
