// Links made and read by Node's zlib, apart from the page's own code.

import { deflateSync, inflateSync } from "node:zlib";

export function linkTo(work) {
  const bytes = Buffer.isBuffer(work) ? work : JSON.stringify(work);
  return `./#v1.${deflateSync(bytes).toString("base64url")}`;
}

export function workIn(link) {
  return JSON.parse(inflateSync(Buffer.from(link.split("#v1.")[1], "base64url")));
}
