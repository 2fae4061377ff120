<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import { Popover } from 'bits-ui';
  import type { Cell } from '../../core/basics/keys.ts';
  import Button from '../components/Button.svelte';
  import type { Choice } from '../components/types.ts';
  import FilterList from './FilterList.svelte';

  interface Props {
    label: string;
    choices: Choice<Cell>[];
    /** None means all. */
    values: Cell[];
    onchange: (values: Cell[]) => void;
  }

  let { label, choices, values, onchange }: Props = $props();
  let open = $state(false);

  const summary = $derived.by(() => {
    const count = choices.length.toLocaleString();
    if (values.length === 0) return choices.length > 2 ? `All ${count}` : 'All';
    if (values.length > 2) return `${values.length.toLocaleString()} of ${count}`;
    return choices.flatMap((choice) => (values.includes(choice.value) ? choice.label : [])).join(', ');
  });
</script>

<Popover.Root bind:open>
  <Popover.Trigger>
    {#snippet child({ props })}
      <Button {...props} small title="{label}: {summary}" aria-label="{label}: {summary}">
        <span class="name muted">{label}</span>
        <span class="summary truncate">{summary}</span>
        <ChevronDown size={14} />
      </Button>
    {/snippet}
  </Popover.Trigger>
  <Popover.Content
    class="filter-menu"
    role="dialog"
    aria-label="Choose: {label}"
    align="start"
    strategy="fixed"
    sideOffset={4}
    collisionPadding={8}
  >
    <FilterList {label} {choices} {values} {onchange} ondone={() => (open = false)} />
  </Popover.Content>
</Popover.Root>

<style>
  .name {
    font-weight: 400;
  }
  .summary {
    max-width: 190px;
  }
  :global(.filter-menu) {
    z-index: 20;
    width: min-content;
    min-width: 270px;
    max-width: 420px;
    padding: var(--space-2);
    border-radius: var(--radius);
    outline: none;
    background: var(--surface);
    box-shadow: var(--shadow-raised);
  }
</style>
