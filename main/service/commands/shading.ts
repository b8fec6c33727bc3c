// The periods that a project shades on every time chart.
import { isDeepStrictEqual } from "node:util";
import * as z from "zod";
import { seriesNamed, withEveryPeriod } from "../../../engine/data/dataset.ts";
import { checkRange, flaggedRanges } from "../../../engine/data/date-ranges.ts";
import { Refusal } from "../../../engine/refusal.ts";
import { periods, shadingOf } from "../../store/shading.ts";
import { change, query, rowId } from "../command.ts";

export const shadingCommands = {
  /** `over` is what the dialog began with. */
  setShading: change({ periods, over: periods.optional() }, (shading, { project }) => {
    if (shading.over && !isDeepStrictEqual(shading.over, shadingOf(project)))
      throw new Refusal("Another window has changed the shaded periods in the meantime. Try again to replace them.");
    project.documents.put("setting", "shading", { periods: shading.periods.map(checkRange) });
  }),
  flaggedPeriods: query({ id: rowId, name: z.string() }, ({ id, name }, { project: { datasets } }) => {
    const dataset = withEveryPeriod(datasets.columns(datasets.current(id).versionId));
    return flaggedRanges(dataset.calendar, seriesNamed(dataset, name));
  }),
};
