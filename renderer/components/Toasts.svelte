<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { dismiss, toasts } from '../state/toasts.svelte.ts';
  import Button from './Button.svelte';
  import Notice from './Notice.svelte';
</script>

<section aria-label="Messages" aria-live="polite">
  {#each toasts as toast (toast.id)}
    <div class="toast">
      <Notice level={toast.level} message={toast.message} alert={toast.level === 'failure'}>
        {#snippet actions()}
          {#if toast.action}
            {@const { label, run } = toast.action}
            <Button
              small
              onclick={() => {
                run();
                dismiss(toast.id);
              }}
            >
              {label}
            </Button>
          {/if}
          <Button variant="ghost" small icon={X} label="Dismiss" onclick={() => dismiss(toast.id)} />
        {/snippet}
      </Notice>
    </div>
  {/each}
</section>

<style>
  section {
    position: fixed;
    bottom: 68px;
    left: 50%;
    z-index: 30;
    display: grid;
    gap: var(--space-2);
    width: 480px;
    translate: -50%;
  }
  .toast {
    max-height: 40vh;
    overflow-y: auto;
    border-radius: var(--radius);
    box-shadow: var(--shadow-raised);
  }
</style>
