/** In lower case, and without accents. */
function plain(text: string): string {
  return text
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase();
}

/** Whether every word of a search stands somewhere in the texts. A hyphen parts words, as in "Campbell-Thompson". */
export function matches(search: string, ...texts: (string | undefined)[]): boolean {
  const whole = plain(texts.join(" "));
  return plain(search)
    .split(/[\s–-]+/)
    .every((word) => whole.includes(word));
}
