<script lang="ts">
  import { unique } from '../../../core/basics/collections.ts';
  import OrderedSetsInput from '../../areas/OrderedSetsInput.svelte';
  import PopulationInput from '../../areas/PopulationInput.svelte';
  import Chips from '../../components/Chips.svelte';
  import Select from '../../components/Select.svelte';
  import CovariatesInput from '../../panel/CovariatesInput.svelte';
  import MovesInput from '../../panel/MovesInput.svelte';
  import { project } from '../../state/project.svelte.ts';
  import { choiceLabel, describeValue } from '../describe.ts';
  import type { OptionField, Options, Shape } from '../shape.ts';
  import { stateChoice } from '../state-names.ts';
  import type { Side } from '../suggestions.ts';
  import EitherInput from './EitherInput.svelte';
  import GroupInput from './GroupInput.svelte';
  import { inputKind } from './kinds.ts';
  import MapInput from './MapInput.svelte';
  import NumberInput from './NumberInput.svelte';
  import NumbersInput from './NumbersInput.svelte';
  import Rows from './Rows.svelte';
  import SeveralInput from './SeveralInput.svelte';
  import SideInput from './SideInput.svelte';
  import StateNumbersInput from './StateNumbersInput.svelte';
  import StateOrderInput from './StateOrderInput.svelte';
  import type { InputProps } from './types.ts';
  import ValueInput from './ValueInput.svelte';

  let { field, scope, value, control, onchange }: InputProps<unknown> = $props();

  const kind = $derived(inputKind(field));
  const { shape, label, fallback } = $derived(field);
  const common = $derived({ field, scope, control, onchange });
  const placeholder = $derived(describeValue(fallback) || (field.required ? '' : 'Not set'));

  /** The field of one item in a list or map. */
  function itemField(item: Shape, name: string): OptionField {
    return { ...field, shape: item, label: name, required: true, fallback: undefined };
  }
</script>

{#if kind === 'indicators'}
  {@const states = field.name === 'mergeStates' ? scope.givenStates : scope.states}
  <MapInput {label} keyLabel="Name" value={value as Record<string, string[]>} {onchange}>
    {#snippet children(members = [], _name, replace)}
      <Chips
        choices={unique([...states, ...members]).map((state) =>
          stateChoice(state, states, project.preferences.names),
        )}
        bind:values={() => members, replace}
      />
    {/snippet}
  </MapInput>
{:else if kind === 'state-order'}
  <StateOrderInput {...common} value={value as string[]} />
{:else if kind === 'state-numbers'}
  <StateNumbersInput {...common} value={value as Record<string, number>} />
{:else if kind === 'covariates'}
  <CovariatesInput {...common} value={value as string[]} />
{:else if kind === 'moves'}
  <MovesInput {...common} value={value as Record<string, string[]>} />
{:else if kind === 'population'}
  <PopulationInput {...common} value={value as string} />
{:else if kind === 'ordered-sets'}
  <OrderedSetsInput {...common} value={value as Record<string, string[]>} />
{:else if kind === 'side'}
  <SideInput {...common} value={value as Side} />
{:else if kind === 'several'}
  <SeveralInput {...common} value={value as unknown[]} />
{:else if kind === 'numbers'}
  <NumbersInput {...common} value={value as number[]} />
{:else if shape.type === 'number'}
  <NumberInput {...control} {placeholder} value={value as number} {onchange} />
{:else if shape.type === 'text'}
  <input {...control} {placeholder} bind:value={() => value ?? '', (text) => onchange(text || undefined)} />
{:else if shape.type === 'boolean'}
  <input {...control} type="checkbox" bind:checked={() => Boolean(value ?? fallback), (on) => onchange(on)} />
{:else if shape.type === 'choice'}
  <div>
    <Select
      {...control}
      choices={[
        ...(fallback === undefined
          ? [{ value: undefined, label: field.required ? 'Choose…' : 'Not set' }]
          : []),
        ...shape.values.map((one) => ({ value: one, label: choiceLabel(one, field.choices) })),
      ]}
      bind:value={() => value ?? fallback, onchange}
    />
  </div>
{:else if shape.type === 'list'}
  <Rows
    {label}
    rows={(value ?? fallback ?? []) as unknown[]}
    blank={() => undefined}
    onchange={(rows) => onchange(rows.length > 0 || fallback ? rows : undefined)}
  >
    {#snippet children(row, name, replace)}
      <ValueInput
        field={itemField(shape.item, name)}
        {scope}
        control={{ 'aria-label': name }}
        value={row}
        onchange={replace}
      />
    {/snippet}
  </Rows>
{:else if shape.type === 'map'}
  <MapInput
    {label}
    keyLabel={field.control === 'age-numbers' ? 'Ages, as 80-84' : 'Name'}
    value={(value ?? fallback) as Options}
    {onchange}
  >
    {#snippet children(inner, name, replace)}
      <ValueInput
        field={itemField(shape.value, name)}
        {scope}
        control={{ 'aria-label': `${name}: value` }}
        value={inner}
        onchange={replace}
      />
    {/snippet}
  </MapInput>
{:else if shape.type === 'group'}
  <GroupInput {...common} {ValueInput} fields={shape.fields} value={value as Options} />
{:else}
  <EitherInput {...common} {ValueInput} shapes={shape.shapes} {value} />
{/if}
