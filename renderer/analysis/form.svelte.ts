import type { JsonObject } from "../../engine/output/json.ts";
import type { Refusal } from "../../engine/refusal.ts";
import { fieldsOf } from "../../engine/settings/fields.ts";
import { idleOptions } from "../../engine/settings/idle.ts";
import { objectOf } from "../../engine/settings/schema.ts";
import { setForm, type Form } from "../form/context.ts";
import SchemaField from "../form/SchemaField.svelte";
import { answerTo } from "../shell/answer.svelte.ts";
import { app } from "../shell/app.svelte.ts";
import { call } from "../shell/service.ts";
import { suggestionsFor } from "./first-job.ts";
import { predictorsOf } from "./roles.ts";

interface Subject {
  datasetId: number | null;
  job: JsonObject;
  refusal?: Refusal | null;
}

/** Gives the fields under the calling component their data and their job. */
export function provideForm(subject: () => Subject): Form {
  const id = $derived(subject().datasetId);
  const versionId = $derived(app.dataset(id)?.versionId);
  const dataset = answerTo(() => (versionId ? call("dataset", { id: id! }) : undefined));
  const columns = $derived(dataset.value?.columns.map(({ name }) => name) ?? []);
  const predictors = $derived(predictorsOf(subject().job, columns));
  const idle = $derived(idleOptions(subject().job, app.methods));
  const form = {
    Option: SchemaField,
    get columns() {
      return columns;
    },
    get dates() {
      return dataset.value?.dates ?? [];
    },
    get predictors() {
      return predictors;
    },
    get idle() {
      return idle;
    },
    get refusal() {
      return subject().refusal ?? null;
    },
    get suggestions() {
      return suggestionsFor(subject().job, { columns, dates: this.dates, methods: app.methods });
    },
    modelsBeside(list: string): JsonObject[] {
      const holderOf = (path: string): string => path.slice(0, path.lastIndexOf("."));
      return fieldsOf(subject().job, app.methods)
        .filter(({ path, schema }) => schema.widget === "model" && holderOf(path) === holderOf(list))
        .map(({ schema, value }) => objectOf(value ?? schema.default));
    },
  };
  setForm(form);
  return form;
}
