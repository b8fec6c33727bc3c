"""Writes the Parquet and Stata files of this folder, with made-up numbers. Needs pandas and pyarrow."""
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

HERE = Path(__file__).parent
X = [1.5, None, 3.0, 4.0]


def months(start, zone=None):
    return pd.date_range(start, periods=4, freq="MS", tz=zone)


def periods(start, frequency):
    return pd.period_range(start, periods=4, freq=frequency)


INDEXES = {
    "berlin": months("2020-01-01", "Europe/Berlin"),
    "london": months("2020-02-01", "Europe/London"),
    "tokyo": pd.bdate_range("2020-01-06", periods=4, tz="Asia/Tokyo"),
    "offset": months("2020-01-01", "+05:30"),
    "ends-before-1970": periods("1926-01", "M").to_timestamp(how="end"),
    "periods-day": periods("2020-01-01", "D"),
    "periods-business-day": periods("1969-12-25", "B"),
    "periods-week": periods("2020-01-03", "W-FRI"),
    "periods-month": periods("1969-11", "M"),
    "periods-quarter": periods("2000Q1", "Q"),
    "periods-fiscal-quarter": periods("2000Q1", "Q-MAR"),
    "periods-year": periods("2000", "Y"),
}
for name, index in INDEXES.items():
    pd.DataFrame({"x": X}, index=index.rename("date")).to_parquet(HERE / f"{name}.parquet")

# As writers other than pandas leave it: with Arrow's schema alone, and with no zone at all.
table = pa.table({"date": pa.array(INDEXES["berlin"]), "x": pa.array([0.1, None, 3, 4], pa.float32())})
pq.write_table(table, HERE / "arrow-berlin.parquet")
pq.write_table(table, HERE / "no-zone.parquet", store_schema=False)

frame = pd.DataFrame({"date": ["2000-01", "2000-02", "2000-03", "2000-04"], "x": X})
for release in [117, 118, 119]:
    frame.to_stata(HERE / f"strl-{release}.dta", version=release, convert_strl=["date"], write_index=False)
dates = [year + month / 100 for year in [2000, 2001] for month in range(1, 13)]
pd.DataFrame({"date": dates, "x": 0.1}, dtype="float32").to_stata(HERE / "float.dta", write_index=False)
