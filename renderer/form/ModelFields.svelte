<!-- One model: its method, that method's options, and the roles in which it departs from the job. -->
<script lang="ts">
  import { takes } from "../analysis/roles.ts";
  import Field from "../components/Field.svelte";
  import { app } from "../shell/app.svelte.ts";
  import { keptForMethod } from "./change-method.ts";
  import { faultAt, getForm, type Editing } from "./context.ts";
  import MethodSelect from "./MethodSelect.svelte";
  import { MODEL_TITLES, optionsOf } from "../../engine/settings/fields.ts";
  import { methodsFor, newModel } from "./models.ts";
  import ObjectFields from "./ObjectFields.svelte";
  import { objectOf, type Schema } from "../../engine/settings/schema.ts";

  const { schema, value, onchange, path }: Editing = $props();

  const form = getForm();
  const model = $derived(objectOf(value));
  const method = $derived(app.method(model.method));

  const INHERITED = { placeholder: "as above" };
  const WORDS: Record<string, Schema> = {
    label: { placeholder: "the method's name" },
    predictors: { ...INHERITED, labels: { "*": "Every other series" } },
    controls: { ...INHERITED, advanced: true },
    lags: { ...INHERITED, advanced: true },
    restrict: { advanced: true },
    horizon: { ...INHERITED, advanced: true },
    test: { placeholder: "pValue", description: "A path into its values.", advanced: true },
    track: { description: "Paths whose mean and spread are wanted.", advanced: true },
  };
  /** An analysis in a list runs on simulated series, which are not the project's and so are typed. */
  const TYPED: Schema = { widget: undefined, anyOf: undefined, type: "array", items: { type: "string" } };
  const SIMULATED: Record<string, Schema> = {
    predictors: { ...TYPED, placeholder: "all: x1, x2, …", advanced: true },
    target: { anyOf: undefined, type: "string", placeholder: "y", advanced: true },
    controls: { ...TYPED, placeholder: "none" },
    lags: { placeholder: "0" },
  };
  const own = $derived.by((): Schema => {
    const entries = Object.entries(schema.properties ?? {}).filter(
      ([key]) =>
        key in model ||
        !(key === "predictors" || key === "controls" || key === "lags") ||
        !method ||
        takes(method, key),
    );
    const options = Object.keys(optionsOf(method).properties ?? {}).length > 0 && {
      options: { ...optionsOf(method), title: MODEL_TITLES.options, default: {} },
    };
    const described = entries
      .filter(([key]) => key !== "method" && key !== "options")
      .map(([key, inner]) => [
        key,
        { ...inner, title: MODEL_TITLES[key], ...WORDS[key], ...(!schema.widget && SIMULATED[key]) },
      ]);
    return { properties: { ...Object.fromEntries(described), ...options } };
  });

  function changeMethod(id: string): void {
    const next = app.method(id)!;
    onchange({ ...keptForMethod(model, method, next), ...newModel(next, form.suggestions) });
  }
</script>

<Field label="Method" error={faultAt(form, `${path}.method`)}>
  {#snippet children(control)}
    <MethodSelect
      {...control}
      methods={methodsFor(schema)}
      value={model.method}
      onchange={(event) => changeMethod(event.currentTarget.value)}
    />
  {/snippet}
</Field>
{#key model.method}<ObjectFields
    fold="More about this {schema.widget === 'model' ? 'model' : 'analysis'}"
    schema={own}
    value={model}
    {onchange}
    {path}
  />{/key}
