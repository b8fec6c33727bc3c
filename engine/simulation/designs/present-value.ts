import * as z from "zod";
import { reducedForm } from "../../methods/state-space/present-value/model.ts";
import { presentValueOptions } from "../../methods/state-space/present-value/options.ts";
import { simulatePresentValue } from "../../methods/state-space/present-value/simulate.ts";
import { attempt, Refusal } from "../../refusal.ts";
import { defineDesign } from "../design.ts";
import { pairCount } from "./parameters.ts";

const model = presentValueOptions.shape.parameters.unwrap().shape;

function startingAt(schema: z.ZodNumber, value: number): z.ZodDefault<z.ZodNumber> {
  return schema.default(value).meta({ ...schema.meta() });
}

export const presentValue = defineDesign({
  id: "present-value",
  title: "Present-value model",
  summary: "Returns `y`, dividend growth `dg` and the price-dividend ratio `pd`, driven by unseen expectations.",
  // The defaults are the unrestricted estimates of Piatti and Trojani (2018), Table 2.
  parameters: z.strictObject({
    T: pairCount(65),
    gamma0: startingAt(model.gamma0, 0.057),
    delta0: startingAt(model.delta0, 0.083),
    gamma1: startingAt(model.gamma1, 0.304),
    delta1: startingAt(model.delta1, 0.927),
    sigmaG: startingAt(model.sigmaG, 0.065),
    sigmaMu: startingAt(model.sigmaMu, 0.015),
    sigmaD: startingAt(model.sigmaD, 0.002),
    rhoGMu: startingAt(model.rhoGMu, 0.231),
    rhoMuD: startingAt(model.rhoMuD, -0.972),
  }),
  size: ({ T }, { ahead }) => 10 * (T + ahead),
  sampler({ T, ...parameters }, { ahead }) {
    const checked = attempt(() => reducedForm(parameters));
    if (checked instanceof Refusal) throw new Refusal(checked.message, checked.field?.replace("parameters", "design"));
    return (random) => {
      const { returns, growth, ratio } = simulatePresentValue(parameters, T + 1 + ahead, random);
      const columns = Object.entries({ y: returns, dg: growth, pd: ratio });
      return { rows: T + 1, series: columns.map(([name, values]) => ({ name, values: values.subarray(1) })) };
    };
  },
});
