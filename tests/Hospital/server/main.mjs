// Medplum's FHIR router on loopback, with a hospital of its own for each test. It ends when its input closes.
import { createServer as http } from "node:http";
import { createServer as https } from "node:https";

// Medplum names WebSocket as it loads, and Node has none before version 22.
globalThis.WebSocket ??= class {};
const { Hospital } = await import("./hospital.mjs");
const hospitals = new Map();

async function serve(request, response) {
  const chunks = [];
  for await (const chunk of request) chunks.push(chunk);
  const [, name, ...rest] = request.url.split("/");
  const root = `${request.socket.encrypted ? "https" : "http"}://${request.headers.host}/${name}`;
  if (!hospitals.has(name)) hospitals.set(name, new Hospital());
  const { method, headers } = request;
  const reply = await hospitals.get(name).answer({ method, headers, root, path: rest.join("/"), text: `${Buffer.concat(chunks)}` });
  if (reply === "lose") {
    request.socket.destroy();
  } else if (reply !== "hang") {
    response.writeHead(reply.status, reply.headers);
    response.end(typeof reply.body === "object" ? JSON.stringify(reply.body) : reply.body);
  }
}

function listen(server) {
  server.on("request", (request, response) => serve(request, response).catch((error) => response.writeHead(599).end(`${error.stack}`)));
  return new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(server.address().port)));
}

const secure = https({ cert: process.env.CERTIFICATE, key: process.env.PRIVATE_KEY });
console.log(await listen(http()), await listen(secure));
process.stdin.on("end", () => process.exit()).resume();
