// Reads the data that was written into the page.

async function inflate(base64) {
  const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Float32Array(await new Response(stream).arrayBuffer());
}

async function unpack(value) {
  if (value === null || typeof value !== "object") return value;
  if (Array.isArray(value)) return Promise.all(value.map(unpack));
  if ("float32" in value) return inflate(value.float32);
  const entries = Object.entries(value).map(async ([name, member]) => [name, await unpack(member)]);
  return Object.fromEntries(await Promise.all(entries));
}

export function loadData() {
  return unpack(JSON.parse(document.getElementById("data").textContent));
}
