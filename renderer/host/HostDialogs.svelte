<script lang="ts">
  import Button from '../components/Button.svelte';
  import Dialog from '../components/Dialog.svelte';
  import NameDialog from '../components/NameDialog.svelte';
  import { asking } from './project-question.svelte.ts';

  const question = $derived(asking.question);
  const answer = (name: string | null): void => asking.question?.answer(name);
</script>

{#if question && question.purpose !== 'open'}
  <NameDialog
    title={question.purpose === 'copy' ? 'Save a copy' : 'New project'}
    action={question.purpose === 'copy' ? 'Save' : 'Create'}
    onsubmit={async (name) => answer(name)}
    onclose={() => answer(null)}
  />
{:else if question}
  <Dialog title="Open a project" onclose={() => answer(null)}>
    <div class="stack tight">
      <p class="muted">
        {question.projects.length > 0 ? 'Projects in' : 'There is no project in'}
        {question.folder}. For another folder, start <code>halecast serve</code> there.
      </p>
      {#each question.projects as { token, name } (token)}
        <Button onclick={() => answer(name)}>{name}</Button>
      {/each}
    </div>
  </Dialog>
{/if}
