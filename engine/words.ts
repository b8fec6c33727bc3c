/** "a", "a and b", "a, b and c", or past `most` names "a, b, c and 9 more". */
export function listed(names: readonly string[], most: number = 6): string {
  if (names.length > most) return `${names.slice(0, most - 1).join(", ")} and ${names.length - most + 1} more`;
  return names.length < 2 ? names.join("") : `${names.slice(0, -1).join(", ")} and ${names.at(-1)}`;
}

/** A list of column names, each in backticks as refusals and warnings write them. */
export function quoted(names: readonly string[], most?: number): string {
  return listed(
    names.map((name) => `\`${name}\``),
    most,
  );
}

/** A whole number with commas between the thousands. */
export function grouped(count: number): string {
  return String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "1 row", "1,200 rows" */
export function counted(count: number, singular: string, plural: string = `${singular}s`): string {
  return `${grouped(count)} ${count === 1 ? singular : plural}`;
}

/** `name`, or the first of "name 2", "name 3", … that is not taken. The number goes before the extension. */
export function freeName(name: string, isTaken: (name: string) => boolean, extension: string = ""): string {
  let candidate = name + extension;
  for (let copy = 2; isTaken(candidate); copy++) candidate = `${name} ${copy}${extension}`;
  return candidate;
}
