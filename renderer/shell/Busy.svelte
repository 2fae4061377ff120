<script lang="ts">
  import Dialog from '../components/Dialog.svelte';
  import Progress from '../components/Progress.svelte';
  import { busy } from '../state/task.svelte.ts';
</script>

{#if busy.task.running}
  <Dialog title={busy.title} onclose={() => busy.task.cancel()}>
    <Progress label={busy.task.label} fraction={busy.task.fraction} oncancel={() => busy.task.cancel()} />
  </Dialog>
{/if}
