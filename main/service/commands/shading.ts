// The periods that a project shades on every time chart.
import * as z from "zod";
import { seriesNamed, withEveryPeriod } from "../../../engine/data/dataset.ts";
import { checkRange, flaggedRanges } from "../../../engine/data/date-ranges.ts";
import { periods } from "../../store/shading.ts";
import { change, query, rowId } from "../command.ts";

export const shadingCommands = {
  setShading: change({ periods }, (shading, { project }) =>
    project.documents.put("setting", "shading", { periods: shading.periods.map(checkRange) }),
  ),
  flaggedPeriods: query({ id: rowId, name: z.string() }, ({ id, name }, { project: { datasets } }) => {
    const dataset = withEveryPeriod(datasets.columns(datasets.current(id).versionId));
    return flaggedRanges(dataset.calendar, seriesNamed(dataset, name));
  }),
};
