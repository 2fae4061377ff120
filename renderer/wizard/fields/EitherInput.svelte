<script lang="ts">
  import Select from '../../components/Select.svelte';
  import { choiceLabel } from '../describe.ts';
  import { fits, type Shape } from '../shape.ts';
  import type { NestingProps } from './types.ts';

  let { field, scope, value, onchange, ValueInput, shapes }: NestingProps<unknown> & { shapes: Shape[] } =
    $props();

  interface Alternative {
    label: string;
    shape?: Shape;
    constant?: unknown;
  }

  function alternativesOf(shape: Shape): Alternative[] {
    if (shape.type === 'choice')
      return shape.values.map((constant) => ({ label: choiceLabel(constant, field.choices), constant }));
    if (shape.type === 'group') return [{ label: shape.fields.map(({ label }) => label).join(', '), shape }];
    const label = shape.type === 'list' || shape.type === 'map' ? 'Choose below' : 'One value';
    return [{ label, shape }];
  }

  const alternatives = $derived<Alternative[]>([
    ...(field.required || field.fallback !== undefined ? [] : [{ label: 'Not set' }]),
    ...shapes.flatMap(alternativesOf),
  ]);
  let picked = $state<number>();
  const index = $derived(picked ?? Math.max(0, alternatives.findIndex(holds)));
  const { shape } = $derived(alternatives[index]);

  function holds(alternative: Alternative): boolean {
    const current = value ?? field.fallback;
    return alternative.shape ? fits(alternative.shape, current) : alternative.constant === current;
  }

  function pick(chosen: number): void {
    picked = chosen;
    onchange(alternatives[chosen].constant);
  }
</script>

<div>
  <Select
    aria-label={field.label}
    choices={alternatives.map(({ label }, i) => ({ value: i, label }))}
    bind:value={() => index, pick}
  />
</div>
{#if shape}
  <ValueInput
    field={{
      ...field,
      shape,
      required: true,
      fallback: fits(shape, field.fallback) ? field.fallback : undefined,
    }}
    control={{ 'aria-label': `${field.label}: value` }}
    {scope}
    {value}
    {onchange}
  />
{/if}
