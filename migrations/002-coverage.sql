-- JSON: the rows that a result used and the dates that it scored. Null for one that was saved without them.
ALTER TABLE results ADD COLUMN coverage TEXT;
