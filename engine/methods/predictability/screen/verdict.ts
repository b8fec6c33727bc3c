import { argMin } from "../../../linalg/vector.ts";
import { pEquals, percent } from "../../../output/format.ts";
import { grouped, listed } from "../../../words.ts";
import type { PredictorValues, ScreenValues } from "./estimate.ts";
import { TOLERABLE_SIZE } from "./grid.ts";
import type { ScreenOptions } from "./options.ts";
import type { Verdict } from "./rule.ts";
import { LEVEL, type TestName } from "./tests.ts";

/** More findings than this are listed without their figures. */
const MOST_DETAILED = 2;

function evidence({ tests, crossChecksRun, crossChecksAgreeing }: PredictorValues, lead: TestName): string {
  const agree = crossChecksAgreeing === 1 ? "agrees" : "agree";
  const checks = crossChecksRun > 0 ? `; ${crossChecksAgreeing} of ${crossChecksRun} cross-checks ${agree}` : "";
  return ` (adjusted ${pEquals(tests[lead]!.adjustedPValue)}${checks})`;
}

function findings(
  group: PredictorValues[],
  lead: TestName,
  phrase: (subject: string, several: boolean) => string,
): string[] {
  if (group.length > MOST_DETAILED) return [`${phrase(listed(group.map(({ name }) => name)), true)}.`];
  return group.map((predictor) => `${phrase(predictor.name, false)}${evidence(predictor, lead)}.`);
}

/** Explains a least-squares finding that the rule does not share. */
function sizeDistortion(group: readonly PredictorValues[]): string {
  const misled = group.filter(
    ({ tests: { olsClassical } }) => olsClassical!.pValue <= LEVEL && olsClassical!.size > TOLERABLE_SIZE,
  );
  if (misled.length === 0) return "";
  const { name, tests } = misled[argMin(misled.map(({ tests }) => tests.olsClassical!.pValue))];
  const which = group.length > 1 ? ` for ${name}` : "";
  return `: least squares finds some${which}, but on data like these it cries wolf ${percent(tests.olsClassical!.size, 0)} of the time`;
}

export function headline({ predictors, lead, draws, details }: ScreenValues, options: ScreenOptions): string {
  const target = details.span.target.name;
  const having = (kind: Verdict): PredictorValues[] => predictors.filter(({ verdict }) => verdict === kind);
  const sentence = (kind: Verdict, write: (names: string) => string): string[] =>
    having(kind).length === 0 ? [] : [write(listed(having(kind).map(({ name }) => name)))];
  const found = [
    ...findings(
      having("predictable"),
      lead,
      (subject, several) => `${subject} ${several ? "predict" : "predicts"} ${target}`,
    ),
    ...findings(having("fragile"), lead, (subject) => `The evidence that ${subject} can predict ${target} is fragile`),
  ];
  const claim = found.length > 0 ? "for" : `that ${target} is predicted by`;
  const sentences = [
    ...found,
    ...sentence(
      "suggestive",
      (names) =>
        `The evidence ${claim} ${names} is only suggestive, as it fades once ${predictors.length} predictors are allowed for.`,
    ),
    ...sentence(
      "no evidence",
      (names) => `There is no evidence ${claim} ${names}${sizeDistortion(having("no evidence"))}.`,
    ),
    ...sentence(
      "untested",
      (names) => `The lead test could not run on ${names}. ${having("untested")[0].tests[lead]!.reason}`,
    ),
  ];
  const progress = details.provisional
    ? [`Provisional, with ${grouped(draws)} of ${grouped(options.draws)} draws in:`]
    : [];
  return [...progress, ...sentences].join(" ");
}
