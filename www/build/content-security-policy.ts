import type { Plugin } from "vite";

const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self'",
  "connect-src 'self'",
  "style-src 'self'",
  // A picture is saved as PNG by way of an image in memory.
  "img-src 'self' blob: data:",
  "base-uri 'none'",
  "form-action 'none'",
];

/** Puts the policy in the page itself, so that it holds on a host that sends no headers. */
export function contentSecurityPolicy(): Plugin {
  return {
    name: "content-security-policy",
    apply: "build",
    transformIndexHtml: (html) =>
      html.replace(
        /<meta charset[^>]*>/,
        `$&\n    <meta http-equiv="Content-Security-Policy" content="${POLICY.join("; ")}" />`,
      ),
  };
}
