/** A module with one function, whose only local has the vector type. */
const VECTOR_MODULE = Uint8Array.of(
  ...[0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
  ...[1, 4, 1, 0x60, 0, 0],
  ...[3, 2, 1, 0],
  ...[10, 6, 1, 4, 1, 1, 0x7b, 0x0b],
);

/** The first thing that the page needs and this browser does not have. */
export function missingFeature(): string | undefined {
  if (typeof WebAssembly === "undefined") return "WebAssembly";
  if (!WebAssembly.validate(VECTOR_MODULE)) return "WebAssembly's vector instructions (SIMD)";
  if (typeof Worker === "undefined") return "Web Workers";
  if (typeof DecompressionStream === "undefined") return "compression streams";
  return undefined;
}
