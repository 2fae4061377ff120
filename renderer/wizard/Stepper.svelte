<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import { STEPS, type Step, type Wizard } from './wizard.svelte.ts';

  interface Props {
    wizard: Wizard;
    disabled: boolean;
    onchoose: (step: Step) => void;
  }

  let { wizard, disabled, onchoose }: Props = $props();
</script>

<nav aria-label="Steps">
  <ol>
    {#each STEPS as step, index (step)}
      {@const done = index < STEPS.indexOf(wizard.step)}
      <li>
        <button
          type="button"
          aria-current={step === wizard.step ? 'step' : undefined}
          disabled={disabled || !wizard.reaches(step)}
          onclick={() => onchoose(step)}
        >
          <span class={{ done }} aria-hidden="true">
            {#if done}<Check size={13} />{:else}{index + 1}{/if}
          </span>
          {step}
        </button>
      </li>
    {/each}
  </ol>
</nav>

<style>
  ol,
  li,
  button {
    display: flex;
    align-items: center;
    gap: 6px;
    margin: 0;
    padding: 0;
  }
  li + li::before {
    width: 20px;
    border-top: 1px solid var(--border-strong);
    content: '';
  }
  button {
    padding: var(--space-1);
    border: 0;
    border-radius: var(--radius);
    background: none;
    color: var(--text-muted);
    font-weight: 500;
  }
  button:enabled {
    cursor: pointer;
  }
  span {
    display: grid;
    place-items: center;
    width: 22px;
    height: 22px;
    border-radius: 50%;
    background: var(--hover);
    font-size: var(--text-small);
  }
  .done {
    background: var(--accent-soft);
    color: var(--accent);
  }
  [aria-current] {
    color: var(--text);
  }
  [aria-current] span {
    background: var(--accent);
    color: var(--on-accent);
  }
</style>
