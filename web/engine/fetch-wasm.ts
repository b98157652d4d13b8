/** Bytes and not a stream: streaming compilation refuses a `.wasm` file served under the wrong type. */
export async function fetchWasm(address: string): Promise<ArrayBuffer> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response.arrayBuffer();
}
