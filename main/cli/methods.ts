import { describeMethod, type MethodDescription } from "../../engine/job/describe.ts";
import { findMethod } from "../../engine/job/method.ts";
import { optionRows } from "../../engine/job/option-rows.ts";
import { methods } from "../../engine/registry.ts";
import { textTable, wrapped } from "./terminal.ts";

function helpText({ id, title, summary, forecasts, options }: MethodDescription): string {
  const rows = optionRows(options).map(
    ({ name, takes, byDefault, description }) => `  ${name}: ${takes} (default: ${byDefault})\n      ${description}`,
  );
  const about = wrapped(forecasts ? `${summary} It can be a model in a backtest.` : summary);
  return [`${id}: ${title}`, about, "", rows.length > 0 ? "Options" : "It has no options.", ...rows].join("\n");
}

export function listMethods(id: string | undefined, { json }: { json?: boolean }): void {
  const chosen = (id === undefined ? methods : [findMethod(methods, id)]).map(describeMethod);
  if (json) console.log(JSON.stringify(chosen));
  else if (id !== undefined) console.log(helpText(chosen[0]));
  else {
    const rows = chosen.map(({ id, title, family, forecasts }) => [id, title, family, forecasts ? "yes" : ""]);
    console.log(textTable(["Method", "Title", "Family", "In a backtest"], rows));
  }
}
