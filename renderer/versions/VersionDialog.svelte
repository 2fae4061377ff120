<script lang="ts">
  import { untrack } from 'svelte';
  import { quoted } from '../../core/basics/text.ts';
  import Button from '../components/Button.svelte';
  import Checkbox from '../components/Checkbox.svelte';
  import Dialog from '../components/Dialog.svelte';
  import Field from '../components/Field.svelte';
  import Notice from '../components/Notice.svelte';
  import { formatCount } from '../format.ts';
  import { host } from '../host/index.ts';
  import { project } from '../state/project.svelte.ts';
  import { messageOf, toast } from '../state/toasts.svelte.ts';
  import type { VersionSummary } from '../state/types.ts';

  /** Without `version`, a new one is saved. */
  let { version, onclose }: { version?: VersionSummary; onclose: () => void } = $props();

  let name = $state(untrack(() => version?.name ?? ''));
  let note = $state(untrack(() => version?.note ?? ''));
  let author = $state(project.welcome?.author ?? '');
  let release = $state(false);
  let isBusy = $state(false);
  let failure = $state<string>();

  const stale = $derived(project.analyses.filter(({ outOfDate }) => outOfDate.length > 0).length);

  async function save(): Promise<void> {
    if (project.welcome && author !== project.welcome.author) {
      await host.call('author.set', { author });
      project.welcome = { ...project.welcome, author };
    }
    const saved = await host.call('version.save', { name, note, release });
    toast(`${release ? 'Released' : 'Saved'} the version ${quoted(saved.name)}.`);
  }

  async function submit(): Promise<void> {
    isBusy = true;
    try {
      await (version ? host.call('version.annotate', { id: version.id, name, note }) : save());
      await project.reload();
      onclose();
    } catch (error) {
      failure = messageOf(error);
    } finally {
      isBusy = false;
    }
  }
</script>

<Dialog title={version ? 'Edit name and note' : 'Save a version'} {onclose} onsubmit={submit}>
  <Field label="Name">
    {#snippet children(control)}<input
        {...control}
        maxlength="200"
        placeholder="Such as Spring release"
        bind:value={name}
      />{/snippet}
  </Field>
  <Field label="Note" help="What is new, and why.">
    {#snippet children(control)}<textarea {...control} rows="3" maxlength="10000" bind:value={note}
      ></textarea>{/snippet}
  </Field>
  {#if !version}
    <Field label="Author">
      {#snippet children(control)}<input {...control} maxlength="200" bind:value={author} />{/snippet}
    </Field>
    <Checkbox
      label="Mark as released"
      help="Its name and note can then never be changed."
      bind:checked={release}
    />
    {#if stale > 0}
      <Notice
        level="warning"
        message="{formatCount(
          stale,
          'result is',
          'results are',
        )} out of date, and will be kept as such. Refresh first if this version is to be published."
      />
    {/if}
  {/if}
  {#if failure}<Notice level="failure" alert message={failure} />{/if}
  {#snippet footer()}
    <Button onclick={onclose}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={isBusy || !name.trim() || (!version && !author.trim())}>
      Save
    </Button>
  {/snippet}
</Dialog>
