<!-- One model: its method, that method's options, and the roles in which it departs from the job. -->
<script lang="ts">
  import { takes } from "../analysis/roles.ts";
  import Field from "../components/Field.svelte";
  import { app } from "../shell/app.svelte.ts";
  import { faultAt, getForm, type Editing } from "./context.ts";
  import MethodSelect from "./MethodSelect.svelte";
  import { optionsOf } from "../../engine/settings/fields.ts";
  import { methodsFor, newModel } from "./models.ts";
  import ObjectFields from "./ObjectFields.svelte";
  import { objectOf, withEntry, type Schema } from "../../engine/settings/schema.ts";

  const { schema, value, onchange, path }: Editing = $props();

  const form = getForm();
  const model = $derived(objectOf(value));
  const method = $derived(app.method(model.method));

  const INHERITED = { placeholder: "as above" };
  const WORDS: Record<string, Schema> = {
    label: { title: "Label", placeholder: "the method's name" },
    predictors: { ...INHERITED, title: "Predictors", labels: { "*": "Every other series" } },
    controls: { ...INHERITED, title: "Controls", advanced: true },
    lags: { ...INHERITED, title: "Own lags", advanced: true },
    restrict: { title: "Restrict the forecast", advanced: true },
    horizon: { ...INHERITED, title: "Horizon", advanced: true },
    test: { title: "p-value to score", placeholder: "pValue", description: "A path into its values.", advanced: true },
    track: { title: "Values to track", description: "Paths whose mean and spread are wanted.", advanced: true },
  };
  /** An analysis in a list runs on simulated series, which are not the project's and so are typed. */
  const TYPED: Schema = { widget: undefined, anyOf: undefined, type: "array", items: { type: "string" } };
  const SIMULATED: Record<string, Schema> = {
    predictors: { ...TYPED, placeholder: "all: x1, x2, …", advanced: true },
    target: { anyOf: undefined, type: "string", title: "Target", placeholder: "y", advanced: true },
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
      options: { ...optionsOf(method), title: "Its options", default: {} },
    };
    const described = entries
      .filter(([key]) => key !== "method" && key !== "options")
      .map(([key, inner]) => [key, { ...inner, ...WORDS[key], ...(!schema.widget && SIMULATED[key]) }]);
    return { properties: { ...Object.fromEntries(described), ...options } };
  });

  function changeMethod(id: string): void {
    onchange({ ...withEntry(model, "options", undefined), ...newModel(app.method(id)!, form.suggestions) });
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
