<script lang="ts">
  import FolderOutput from "@lucide/svelte/icons/folder-output";
  import Server from "@lucide/svelte/icons/server";
  import type { Draft } from "../analysis/draft.svelte.ts";
  import Menu from "../components/Menu.svelte";
  import { openDialog } from "../shell/dialogs.svelte.ts";
  import { importFromCluster } from "./actions.ts";
  import ExportDialog from "./ExportDialog.svelte";

  const { draft }: { draft: Draft } = $props();

  const exportForCluster = {
    label: "Export for a cluster…",
    icon: FolderOutput,
    run: () => openDialog(ExportDialog, { datasetId: draft.datasetId, job: draft.effectiveJob }),
  };
</script>

<Menu label="Cluster" choices={[exportForCluster, importFromCluster]}><Server />Cluster</Menu>
