"""Streams a sweep from a coordinator into pandas, and carries on after a dropped connection.

Run generate.sh once. Then:

    python3 sweep.py column beta=1..5:1 alpha=0..1:0.1 > rows.csv

or, in your own code, pandas.concat(sweep.frames("column", ["beta=1..5:1", "alpha=0..1:0.1"])).
It reads CLUSTERSOLVER_SERVER (one address), CLUSTERSOLVER_CLIENT_TOKEN and CLUSTERSOLVER_CA_FILE.
"""
import os
import random
import sys
import time
import uuid
from collections.abc import Iterator, Sequence
from pathlib import Path

import grpc
import numpy as np
import pandas as pd

from clustersolver.v1 import sweeps_pb2 as api
from clustersolver.v1.sweeps_pb2_grpc import SweepServiceStub

PATIENCE_SECONDS = 300


def connect() -> grpc.Channel:
    scheme, _, address = os.environ.get("CLUSTERSOLVER_SERVER", "http://127.0.0.1:7411").rstrip("/").rpartition("://")
    options = [("grpc.max_reconnect_backoff_ms", 2000), ("grpc.keepalive_time_ms", 20000)]
    if scheme != "https":
        return grpc.insecure_channel(address, options)
    authority = os.environ.get("CLUSTERSOLVER_CA_FILE")
    credentials = grpc.ssl_channel_credentials(Path(authority).read_bytes() if authority else None)
    return grpc.secure_channel(address, credentials, options)


def cells(heading: api.Column, values: api.ColumnValues) -> object:
    if heading.kind == api.COLUMN_KIND_TEXT:
        return list(values.texts)
    numbers = np.frombuffer(values.numbers, "<f8")
    if heading.kind == api.COLUMN_KIND_LABEL:
        return pd.Categorical.from_codes(np.nan_to_num(numbers, nan=-1).astype(int), list(heading.labels))
    return numbers


def frames(model: str, axes: Sequence[str]) -> Iterator[pd.DataFrame]:
    """The rows in order, a block at a time, while the sweep runs. The model is a catalogue name or a model file."""
    path = Path(model)
    spec = api.SweepSpec(model=path.stem, model_text=path.read_text("utf-8") if path.is_file() else "", axes=axes)
    token = os.environ.get("CLUSTERSOLVER_CLIENT_TOKEN")
    metadata = (("authorization", f"Bearer {token}"),) if token else ()
    # The same key gives the same sweep, so submitting again is safe.
    submission = api.SubmitSweepRequest(spec=spec, key=str(uuid.uuid4()))
    sweep_id, row, heard_at = "", 0, time.monotonic()
    with connect() as channel:
        service = SweepServiceStub(channel)
        while True:
            try:
                sweep_id = sweep_id or service.SubmitSweep(submission, metadata=metadata).sweep.id
                headings: list[api.Column] = []
                for part in service.StreamResults(api.StreamResultsRequest(id=sweep_id, first_row=row), metadata=metadata):
                    headings = headings or list(part.columns)
                    if part.block.row_count:
                        columns = {heading.name: cells(heading, values) for heading, values in zip(headings, part.block.columns)}
                        yield pd.DataFrame(columns, index=range(row, row + part.block.row_count))
                        row += part.block.row_count
                    heard_at = time.monotonic()
                return
            except grpc.RpcError as error:
                if error.code() != grpc.StatusCode.UNAVAILABLE or time.monotonic() - heard_at > PATIENCE_SECONDS:
                    raise
                print(f"No connection. Trying again from row {row}.", file=sys.stderr)
                time.sleep(random.uniform(0.2, 1))


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit("Usage: sweep.py MODEL NAME=AXIS...")
    try:
        for frame in frames(sys.argv[1], sys.argv[2:]):
            frame.to_csv(sys.stdout, index=False, header=frame.index[0] == 0)
    except grpc.RpcError as refusal:
        sys.exit(f"{refusal.code().name}: {refusal.details()}")
