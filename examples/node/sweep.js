// Streams a sweep from a coordinator as JSON Lines, and carries on after a dropped connection.
//
//     npm install
//     node sweep.js column beta=1..5:1 alpha=0..1:0.1 > rows.jsonl
//
// It reads CLUSTERSOLVER_SERVER (one address), CLUSTERSOLVER_CLIENT_TOKEN and CLUSTERSOLVER_CA_FILE.
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { parse } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import grpc from "@grpc/grpc-js";
import { loadSync } from "@grpc/proto-loader";

const PATIENCE_MS = 300_000;
const { CLUSTERSOLVER_SERVER = "http://127.0.0.1:7411", CLUSTERSOLVER_CLIENT_TOKEN, CLUSTERSOLVER_CA_FILE } = process.env;

/** @typedef {{columns: {name: string}[], rows: {cells: {number?: number, text?: string}[]}[]}} Part */

function connect() {
  const proto = fileURLToPath(new URL("../../protos/clustersolver/v1/sweeps.proto", import.meta.url));
  const definition = /** @type {grpc.ServiceDefinition} */ (loadSync(proto, { arrays: true })["clustersolver.v1.SweepService"]);
  const SweepService = grpc.makeClientConstructor(definition, "SweepService");
  const { protocol, host } = new URL(CLUSTERSOLVER_SERVER);
  const credentials =
    protocol === "https:"
      ? grpc.credentials.createSsl(CLUSTERSOLVER_CA_FILE ? readFileSync(CLUSTERSOLVER_CA_FILE) : null)
      : grpc.credentials.createInsecure();
  return new SweepService(host, credentials, { "grpc.max_reconnect_backoff_ms": 2000, "grpc.keepalive_time_ms": 20_000 });
}

/**
 * The rows in order, while the sweep runs. A cell with no value is null.
 * @param {string} model A catalogue name or a model file.
 * @param {string[]} axes
 */
async function* rows(model, axes) {
  const service = connect();
  const metadata = new grpc.Metadata();
  if (CLUSTERSOLVER_CLIENT_TOKEN) {
    metadata.set("authorization", `Bearer ${CLUSTERSOLVER_CLIENT_TOKEN}`);
  }
  const spec = { model: parse(model).name, modelText: existsSync(model) ? readFileSync(model, "utf8") : "", axes };
  // The same key gives the same sweep, so submitting again is safe.
  const submission = { spec, key: randomUUID() };
  let [id, firstRow, heardAt] = ["", 0, Date.now()];
  try {
    for (;;) {
      try {
        id ||= (await promisify(service.SubmitSweep).call(service, submission, metadata)).sweep.id;
        /** @type {AsyncIterable<Part>} */
        const stream = service.StreamResults({ id, firstRow, plainRows: true }, metadata);
        /** @type {Part["columns"] | undefined} */
        let columns;
        for await (const part of stream) {
          columns ??= part.columns;
          for (const { cells } of part.rows) {
            yield Object.fromEntries(columns.map(({ name }, place) => [name, cells[place].number ?? cells[place].text ?? null]));
            firstRow++;
          }
          heardAt = Date.now();
        }
        return;
      } catch (error) {
        if (/** @type {grpc.ServiceError} */ (error).code !== grpc.status.UNAVAILABLE || Date.now() - heardAt > PATIENCE_MS) {
          throw error;
        }
        console.error(`No connection. Trying again from row ${firstRow}.`);
        await setTimeout(200 + 800 * Math.random());
      }
    }
  } finally {
    service.close();
  }
}

const [model, ...axes] = process.argv.slice(2);
try {
  if (!model) {
    throw new Error("Usage: sweep.js MODEL NAME=AXIS...");
  }
  for await (const row of rows(model, axes)) {
    // JSON has no infinity, and null would read as no value.
    const line = JSON.stringify(row, (_, value) => (value === Infinity ? "inf" : value === -Infinity ? "-inf" : value));
    if (!process.stdout.write(`${line}\n`)) {
      await once(process.stdout, "drain");
    }
  }
} catch (error) {
  console.error(/** @type {Error} */ (error).message);
  process.exitCode = 1;
}
