/** A module with one function, whose only local has the vector type. */
const VECTOR_MODULE = Uint8Array.of(
  ...[0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
  ...[1, 4, 1, 0x60, 0, 0],
  ...[3, 2, 1, 0],
  ...[10, 6, 1, 4, 1, 1, 0x7b, 0x0b],
);

/** A browser that has them reads the option `type`. The address is malformed, so nothing starts. */
function hasModuleWorkers(): boolean {
  let isRead = false;
  const options: WorkerOptions = {
    get type(): WorkerType {
      isRead = true;
      return "module";
    },
  };
  try {
    new Worker("https://", options).terminate();
  } catch (error) {
    // Some know the option, and refuse it before they look at the address.
    if (["TypeError", "NotSupportedError"].includes((error as Error).name)) return false;
  }
  return isRead;
}

/** The first thing that the page needs and this browser does not have. */
export function missingFeature(): string | undefined {
  if (typeof WebAssembly === "undefined") return "WebAssembly";
  if (!WebAssembly.validate(VECTOR_MODULE)) return "WebAssembly's vector instructions (SIMD)";
  if (typeof Worker === "undefined") return "Web Workers";
  if (!hasModuleWorkers()) return "module workers";
  if (typeof DecompressionStream === "undefined") return "compression streams";
  return undefined;
}
