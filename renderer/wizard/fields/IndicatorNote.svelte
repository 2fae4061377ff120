<script lang="ts">
  import { listOf } from '../../../core/basics/text.ts';
  import Notice from '../../components/Notice.svelte';
  import { project } from '../../state/project.svelte.ts';
  import type { Options } from '../shape.ts';
  import { indicatorLabels, stateLabel } from '../state-names.ts';

  let { options, states }: { options: Options; states: string[] } = $props();

  const { names } = $derived(project.preferences);
  const labels = $derived([...indicatorLabels(options, states, names)]);
  const named = $derived(labels.filter(([code, label]) => code !== label));
</script>

{#if named.length > 0}
  <p class="muted small">Results show {listOf(named.map(([code, label]) => `${code} as “${label}”`))}.</p>
{:else if labels.length === 0 && states.length > 1}
  <Notice
    message="The states are {listOf(
      states.map((state) => `“${stateLabel(state, states, names)}”`),
    )}. Which count as healthy? Add an indicator and tick them. Call it dfle if they are free of lasting limitation, or hle if they mean good health. Without one, each state is reported under its own name."
  />
{/if}
