<script lang="ts">
  interface Props {
    label: string;
    help?: string;
    checked?: boolean;
    disabled?: boolean;
    onchange?: (checked: boolean) => void;
  }

  let { label, help, checked = $bindable(), disabled = false, onchange }: Props = $props();
  const id = $props.id();
</script>

<div>
  <label>
    <input
      type="checkbox"
      bind:checked
      {disabled}
      aria-describedby={help && id}
      onchange={(event) => onchange?.(event.currentTarget.checked)}
    />
    {label}
  </label>
  {#if help}<p {id} class="muted small">{help}</p>{/if}
</div>

<style>
  label {
    display: inline-flex;
    align-items: center;
    gap: var(--space-2);
    min-height: 24px;
  }
  p {
    padding-left: 24px;
  }
</style>
