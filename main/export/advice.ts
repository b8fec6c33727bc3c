// A warning on the screen says what to do next. In print, only what was found is of use.

const VERBS =
  "add|check|choose|consider|end|extend|give|leave|lower|make|prefer|raise|rescale|restrict|see|set|shorten|start|subtract|test|try|turn|use|widen";
const ORDER = new RegExp(`^(?:if [^,]*, )?(?:${VERBS}) |^\`restrict\\.range\` replaces`, "i");
const TRAILING_ORDER = new RegExp(`: (?:${VERBS}) .*$`);

export function withoutAdvice(warning: string): string {
  const [finding, ...rest] = warning.split(/(?<=\.) (?=[A-Z`])/);
  const kept = [finding, ...rest.filter((sentence) => !ORDER.test(sentence))];
  return kept.map((sentence) => sentence.replace(TRAILING_ORDER, ".")).join(" ");
}
