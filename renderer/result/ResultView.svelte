<script lang="ts">
  import type { Result } from "../../engine/job/execute.ts";
  import { withValueAt } from "../../engine/job/paths.ts";
  import type { JsonObject } from "../../engine/output/json.ts";
  import { inFormWords, rewordedBlocks } from "../../engine/settings/advice.ts";
  import type { DatasetSummary } from "../../main/store/datasets.ts";
  import { acceptOffer } from "../runs/actions.ts";
  import { answerTo } from "../shell/answer.svelte.ts";
  import { app } from "../shell/app.svelte.ts";
  import { call } from "../shell/service.ts";
  import { setLinks } from "./context.ts";
  import Sections from "./Sections.svelte";
  import Settings from "./Settings.svelte";

  interface Props {
    result: Result;
    /** The version that it was computed from. */
    data: DatasetSummary | null;
    /** Opens a related job. */
    open: (job: JsonObject) => void;
    /** The run that holds it, which may have to be started first. */
    runId: () => Promise<number> | number;
  }

  const { result, data, open, runId }: Props = $props();
  const job = $derived(result.job as JsonObject);
  /** A job with "*" does not name its series, and one of them may be spelt like an option. */
  const panelId = $derived(JSON.stringify(job).includes('"*"') ? app.dataset(data?.id ?? null)?.id : undefined);
  const panel = answerTo(() => (panelId ? call("dataset", { id: panelId }) : undefined));
  const series = $derived(panel.value?.columns.map(({ name }) => name));
  const blocks = $derived(rewordedBlocks(result.blocks, inFormWords(job, app.methods, series)));

  setLinks({
    open: (change) => open({ ...job, ...change }),
    set: (path, value) => open(withValueAt(job, path, value) as JsonObject),
    accept: async (block) => acceptOffer(await runId(), block),
  });
</script>

<Settings {job} {data} coverage={result.coverage} />
<Sections {blocks} />
