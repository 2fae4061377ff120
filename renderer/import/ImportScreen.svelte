<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { onMount, untrack } from 'svelte';
  import { listOf, quoted } from '../../core/basics/text.ts';
  import type { FileHandle } from '../../project/protocol.ts';
  import Badge from '../components/Badge.svelte';
  import Button from '../components/Button.svelte';
  import Card from '../components/Card.svelte';
  import Notice from '../components/Notice.svelte';
  import Page from '../components/Page.svelte';
  import Progress from '../components/Progress.svelte';
  import Tile from '../components/Tile.svelte';
  import { formatCount } from '../format.ts';
  import { host } from '../host/index.ts';
  import { undo } from '../state/changes.ts';
  import { go } from '../state/navigation.svelte.ts';
  import { project } from '../state/project.svelte.ts';
  import { isCancelled, messageOf, toast } from '../state/toasts.svelte.ts';
  import DatasetPanel from './DatasetPanel.svelte';
  import DropZone from './DropZone.svelte';
  import { Import } from './import.svelte.ts';
  import PasteDialog from './PasteDialog.svelte';
  import type { PendingDataset } from './pending.svelte.ts';

  /** With `datasetId`, the files are a new revision of that dataset. */
  let { datasetId, dropped }: { datasetId?: number; dropped?: File[] } = $props();

  const work = new Import(untrack(() => datasetId));
  let failure = $state<string>();
  let isPasting = $state(false);
  let pasted = 0;

  const target = $derived(project.datasets.find(({ id }) => id === datasetId));
  const ready = $derived(work.datasets.filter(({ isReady }) => isReady));
  const isReading = $derived(work.datasets.some(({ busy }) => busy));
  const action = $derived.by(() => {
    if (work.datasets.length > 1) return `Import ${formatCount(ready.length, 'dataset')}`;
    return work.shown?.targetId === undefined ? 'Import' : 'Update';
  });

  const status = $derived.by(() => {
    // A survey's panel is long, and its problems are listed below it.
    const problem = work.shown?.inspection.microdata?.problems[0];
    if (work.shown?.awaitsConsent)
      return 'This update removes or overwrites data. To go on, tick the box in the warning.';
    const waiting = work.datasets.length - ready.length;
    return (
      problem ??
      (waiting > 0
        ? `${formatCount(waiting, 'dataset is', 'datasets are')} not ready.`
        : 'Nothing is stored until you confirm.')
    );
  });

  async function attempt(step: () => Promise<unknown>): Promise<void> {
    failure = undefined;
    try {
      await step();
    } catch (error) {
      if (!isCancelled(error)) failure = messageOf(error);
    }
  }

  const add = (files: Promise<FileHandle[]>): Promise<void> => attempt(async () => work.add(await files));
  const choose = (): Promise<void> => add(host.chooseFiles());

  function addTo(pending: PendingDataset): Promise<void> {
    return attempt(async () => {
      const files = await host.chooseFiles();
      const kept = pending.files.filter((file) => !files.some(({ name }) => name === file.name));
      if (files.length > 0) await pending.setFiles([...kept, ...files]);
    });
  }

  function addText(text: string): void {
    void add(
      Promise.all([host.acceptText(++pasted === 1 ? 'Pasted table' : `Pasted table ${pasted}`, text)]),
    );
  }

  function ondrop(event: DragEvent): void {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length > 0 && !work.task.running) void add(host.acceptFiles(files));
  }

  function onpaste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    const isTyping = event.target instanceof HTMLInputElement || event.target instanceof HTMLTextAreaElement;
    if (!isTyping && text.trim().includes('\n') && !work.task.running) addText(text);
  }

  async function store(): Promise<void> {
    const stored = await work.store();
    // A name that was in use has gained a number.
    const datasets = project.datasets.filter(({ id }) => stored.some((own) => own.id === id));
    const names = listOf(
      datasets.map(({ name }) => quoted(name)),
      3,
    );
    const changes = stored.flatMap(({ change }) => change ?? []);
    if (changes.length < stored.length) toast(`Imported ${names}.`);
    else toast(`Updated ${names}.`, { label: 'Undo', run: () => undo(...changes.reverse()) });
    if (work.datasets.length === 0)
      go({ screen: 'data', datasetId: stored.length === 1 ? stored[0].id : undefined });
  }

  function statusOf({ inspection, error, awaitsConsent }: PendingDataset): {
    tone: 'success' | 'warning' | 'danger';
    text: string;
  } {
    if (inspection.ready && !error && !awaitsConsent) return { tone: 'success', text: 'Ready' };
    if (inspection.problemCount > 0 || error) return { tone: 'danger', text: 'Needs attention' };
    return { tone: 'warning', text: 'Needs an answer' };
  }

  onMount(() => {
    if (dropped?.length) void add(host.acceptFiles(dropped));
    return () => work.close();
  });
</script>

<svelte:window {ondrop} {onpaste} />

{#snippet footer()}
  <div class="grow">
    {#if work.task.running}
      <Progress label={work.task.label} fraction={work.task.fraction} oncancel={() => work.task.cancel()} />
    {:else if isReading}
      <Progress label="Reading with the new mapping" />
    {:else}
      <span class="muted" role="status">
        {status}
      </span>
    {/if}
  </div>
  <Button
    variant="primary"
    disabled={ready.length === 0 || isReading || work.task.running || project.readOnly}
    onclick={() => attempt(store)}
  >
    {action}
  </Button>
{/snippet}

<Page
  title={target ? `Update “${target.name}”` : 'Import data'}
  back={{ label: 'Back to the data', onclick: () => go({ screen: 'data', datasetId }) }}
  footer={work.shown && footer}
>
  {#snippet actions()}
    {#if work.shown}<Button icon={Plus} disabled={work.task.running} onclick={choose}>Add files</Button>{/if}
  {/snippet}
  {#if failure}<Notice level="failure" alert message={failure} />{/if}
  {#if work.datasets.length > 1}
    <div class="tiles">
      {#each work.datasets as pending (pending)}
        {@const { tone, text } = statusOf(pending)}
        <Tile
          title={pending.name || 'Unnamed'}
          text={listOf(
            pending.files.map(({ name }) => name),
            3,
          )}
          selected={pending === work.shown}
          onclick={() => (work.shown = pending)}
        >
          <div><Badge {tone}>{text}</Badge></div>
        </Tile>
      {/each}
    </div>
  {/if}
  {#each work.datasets as pending (pending)}
    <!-- All stay mounted, so that each keeps its edits. -->
    <div class="stack" class:hidden={pending !== work.shown} inert={work.task.running}>
      <DatasetPanel {pending} onadd={() => addTo(pending)} onremove={() => work.remove(pending)} />
    </div>
  {:else}
    {#if work.task.running}
      <Card><Progress label="Reading the files" oncancel={() => work.task.cancel()} /></Card>
    {:else}
      <DropZone onchoose={choose} onpaste={() => (isPasting = true)} />
    {/if}
  {/each}
</Page>
{#if isPasting}<PasteDialog onsubmit={addText} onclose={() => (isPasting = false)} />{/if}

<style>
  .tiles {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(280px, 1fr));
    gap: var(--space-3);
    overflow-wrap: anywhere;
  }

  .hidden {
    display: none;
  }
</style>
