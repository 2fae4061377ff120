<script lang="ts">
  import Card from '../components/Card.svelte';
  import Fields from './Fields.svelte';
  import type { MappingProps } from './mapping.ts';
  import RuleEditor from './RuleEditor.svelte';
  import ValueCodes from './ValueCodes.svelte';
  import VariableField from './VariableField.svelte';

  let { source, inspection, edit }: MappingProps = $props();
</script>

<Card
  title="Health"
  description="The first rule that a respondent meets gives the state. In a panel, the state “dead” is a death."
>
  {#if !source.columns?.state}<RuleEditor {source} {inspection} {edit} />{/if}
  <Fields>
    {#if !source.states?.length}
      <VariableField
        {source}
        {inspection}
        {edit}
        field="state"
        label="State, ready in a variable"
        help="Each of its values is a state."
      >
        <ValueCodes {source} {inspection} {edit} field="state" />
      </VariableField>
    {/if}
    <VariableField
      {source}
      {inspection}
      {edit}
      field="value"
      label="Measure"
      help="A quantity, such as grip strength."
    >
      <ValueCodes {source} {inspection} {edit} field="value" />
    </VariableField>
  </Fields>
</Card>
