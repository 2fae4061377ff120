<script lang="ts">
  import Upload from '@lucide/svelte/icons/upload';
  import Button from '../components/Button.svelte';
  import Card from '../components/Card.svelte';
  import EmptyState from '../components/EmptyState.svelte';
  import { go } from '../state/navigation.svelte.ts';
  import { project } from '../state/project.svelte.ts';
  import Questions from '../wizard/Questions.svelte';
  import { newAnalysis } from '../wizard/wizard.svelte.ts';
</script>

{#if project.readOnly}
  <Card><p class="muted">There are no analyses here.</p></Card>
{:else if project.datasets.length === 0}
  <Card>
    <EmptyState
      icon={Upload}
      title="Start with your data"
      text="Healthy life expectancy needs two things: deaths and population by age, and the share of each age in good health. Drop the files anywhere in this window, as their publisher gave them."
    >
      <Button variant="primary" icon={Upload} onclick={() => go({ screen: 'import' })}>Import data</Button>
      <Button onclick={() => go({ screen: 'help' })}>Read the tutorial</Button>
    </EmptyState>
  </Card>
{:else}
  <p class="muted">There are no analyses yet. Choose a question to put to your data.</p>
  <Questions onchoose={newAnalysis} />
{/if}
