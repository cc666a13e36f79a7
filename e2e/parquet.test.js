// edem's Parquet files, read by a library that shares no code with their writer.
import assert from "node:assert/strict";
import path from "node:path";
import { test } from "node:test";
import { asyncBufferFromFile, parquetMetadataAsync, parquetReadObjects } from "hyparquet";
import { edem, tempDir } from "./tools.js";

const fromText = { DOUBLE: Number, INT64: BigInt, BOOLEAN: (cell) => cell === "true", BYTE_ARRAY: String };

/** Writes a command's result as Parquet, checks every cell against its CSV, and returns what was read. */
async function readBack(command) {
  const out = path.join(tempDir(), "result.parquet");
  edem(...command.split(" "), "--out", out);
  const file = await asyncBufferFromFile(out);
  const metadata = await parquetMetadataAsync(file);
  const rows = await parquetReadObjects({ file });
  const types = Object.fromEntries(metadata.schema.slice(1).map((column) => [column.name, column.type]));

  const [names, ...lines] = edem(...command.split(" ")).trim().split("\n").map((line) => line.split(","));
  assert.deepEqual(Object.keys(types), names);
  assert.equal(rows.length, lines.length);
  lines.forEach((cells, i) => {
    const expected = cells.map((cell, k) => (cell === "" ? null : fromText[types[names[k]]](cell)));
    assert.deepEqual(names.map((name) => rows[i][name]), expected, `row ${i}`);
  });
  return { metadata, rows, types };
}

test("a run of several row groups has the CSV's values, typed, and its record", async () => {
  const { metadata, types } = await readBack("run run1 --seeds 1,4294967295");
  assert.deepEqual(Object.values(types), ["INT64", "INT64", "DOUBLE", "DOUBLE", "INT64", "INT64", "INT64", "INT64"]);
  assert.ok(metadata.row_groups.length > 1);
  assert.match(metadata.key_value_metadata.find(({ key }) => key === "edem").value, /market = "equilibrium"[^]*\nversion = "/);
});

test("a value beyond float64 is null, and its logarithm is there", async () => {
  const { rows } = await readBack("run run6 --ticks 400000 --every 100000");
  assert.equal(rows.at(-1).value_over_true, null);
  assert.ok(rows.at(-1).log10_value_over_true > 308);
});

test("a sweep's keys are reals, counts, switches and text", async () => {
  const { rows } = await readBack("sweep run6 --ticks 100 --vary sigma=0.1:0.3:0.1 --vary buyers=5,50 --vary ask_filter=true,false --vary errors=uniform,normal");
  const { sigma, buyers, ask_filter, errors, regime } = rows.at(-1);
  assert.deepEqual([sigma, buyers, ask_filter, errors, regime], [0.3, 50n, false, "normal", "band-stable"]);
});
