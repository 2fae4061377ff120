<script lang="ts">
  import Image from '@lucide/svelte/icons/image';
  import { layoutSchema, PAPERS } from '../../core/publishing/layout.ts';
  import Button from '../components/Button.svelte';
  import Field from '../components/Field.svelte';
  import Segmented from '../components/Segmented.svelte';
  import type { ReportDraft } from './draft.svelte.ts';

  let { draft }: { draft: ReportDraft } = $props();

  const TEXTS = [
    ['title', 'Title'],
    ['subtitle', 'Subtitle'],
    ['office', 'Office'],
  ] as const;

  let picker = $state<HTMLInputElement>();
  let logoError = $state<string>();

  function dataUrlOf(file: File): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const reader = Object.assign(new FileReader(), {
        onload: () => resolve(reader.result),
        onerror: () => reject(reader.error),
      });
      reader.readAsDataURL(file);
    });
  }

  async function chooseLogo(input: HTMLInputElement): Promise<void> {
    const file = input.files?.[0];
    if (!file) return;
    const isPicture = await createImageBitmap(file).then(Boolean, () => false);
    const { data: logo, error } = layoutSchema.shape.logo.safeParse(isPicture ? await dataUrlOf(file) : '');
    logoError = error && `${file.name}: ${error.issues[0].message}`;
    if (logo) draft.edit({ logo });
    input.value = '';
  }
</script>

{#each TEXTS as [key, label] (key)}
  <Field {label}>
    {#snippet children(control)}
      <input
        {...control}
        maxlength="300"
        bind:value={() => draft.layout[key], (text) => draft.show({ [key]: text })}
        onchange={() => draft.store()}
      />
    {/snippet}
  </Field>
{/each}
<Field label="Logo" help="PNG or JPEG, up to 1.5 MB." error={logoError} group>
  <div class="row">
    <Button small icon={Image} onclick={() => picker?.click()}>Choose a picture</Button>
    {#if draft.layout.logo}<Button small variant="ghost" onclick={() => draft.edit({ logo: undefined })}>
        Remove the logo
      </Button>{/if}
  </div>
  <input
    type="file"
    accept="image/png,image/jpeg"
    hidden
    bind:this={picker}
    onchange={(event) => chooseLogo(event.currentTarget)}
  />
</Field>
<Field label="Paper" group>
  <Segmented
    label="Paper size"
    choices={PAPERS.map((value) => ({ value, label: value }))}
    value={draft.layout.paper}
    onchange={(paper) => draft.edit({ paper })}
  />
</Field>
