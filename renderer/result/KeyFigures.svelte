<script lang="ts">
  import type { ShownFigure } from '../../core/report/shown.ts';
  import { capitalised } from '../../core/basics/text.ts';
  import { figurePlace, figureText } from './figures.ts';

  interface Props {
    /** Of one population, sex, age and year. */
    figures: ShownFigure[];
    /** The option of that name, which makes the expectancies partial. */
    toAge: unknown;
  }

  let { figures, toAge }: Props = $props();
  const anyNote = $derived(figures.some((figure) => figureText(figure).note !== ''));
</script>

<div class="figures">
  <p class="muted small">{figurePlace(figures[0], toAge)}</p>
  <dl>
    {#each figures as figure, index (index)}
      {@const { value, unit, note } = figureText(figure)}
      <div>
        <dt class="small">{capitalised(figure.label)}</dt>
        <dd><strong>{value}</strong> <span class="muted small">{unit}</span></dd>
        {#if anyNote}<dd class="note muted small">{note}</dd>{/if}
      </div>
    {/each}
  </dl>
</div>

<style>
  dl {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(140px, 1fr));
    gap: var(--space-2) var(--space-4);
    margin-top: var(--space-2);
  }
  dl > div {
    display: flex;
    flex-direction: column;
    padding-top: var(--space-2);
    border-top: 1px solid var(--border);
  }
  dt {
    flex: 1;
    font-weight: 500;
    line-height: 1.35;
    overflow-wrap: anywhere;
  }
  .note {
    min-height: 1.43em;
  }
  strong {
    font-size: 24px;
    letter-spacing: -0.02em;
    line-height: 1.35;
  }
</style>
