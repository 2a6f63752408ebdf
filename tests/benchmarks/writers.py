"""Writes the rows of a Parquet file again with Polars, DuckDB and pyarrow, each on two threads. Reading them is not timed.

It prints the seconds that the first two take for CSV, and the bytes of pyarrow's default Parquet file.
"""
import os
import sys
import time
from pathlib import Path

os.environ["POLARS_MAX_THREADS"] = "2"

import duckdb  # noqa: E402
import polars  # noqa: E402
import pyarrow.parquet  # noqa: E402


def main(source: Path) -> None:
    table = pyarrow.parquet.read_table(source)
    frame, text, packed = polars.DataFrame(table), source.with_name("peer.csv"), source.with_name("peer.parquet")
    database = duckdb.connect(config={"threads": 2})
    database.register("arrow", table)
    database.execute("create table rows as select * from arrow")
    for write in lambda: frame.write_csv(text), lambda: database.execute("copy rows to ?", [str(text)]):
        start = time.perf_counter()
        write()
        print(time.perf_counter() - start)
        text.unlink()
    pyarrow.parquet.write_table(table, packed)
    print(packed.stat().st_size)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
