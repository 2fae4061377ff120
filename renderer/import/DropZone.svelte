<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import ClipboardPaste from '@lucide/svelte/icons/clipboard-paste';
  import Upload from '@lucide/svelte/icons/upload';
  import Button from '../components/Button.svelte';
  import EmptyState from '../components/EmptyState.svelte';
  import Facts from '../components/Facts.svelte';

  let { onchoose, onpaste }: { onchoose: () => void; onpaste: () => void } = $props();

  const FACTS: [string, string][] = [
    ['Recognised', 'Human Mortality Database, Eurostat, Eurohex, WHO, Global Burden of Disease, PxWeb'],
    ['Tables', 'CSV and other delimited text, xlsx, xls, ods, PC-Axis, JSON-stat'],
    ['Statistical packages', 'SPSS (sav), Stata (dta), SAS (sas7bdat, xpt), R (rds, rda, RData)'],
    ['Surveys', 'EU-SILC, European Social Survey, SHARE, NHANES, and any other file of respondents'],
    ['Boundaries', 'GeoJSON'],
    ['Archives', 'zip, gzip, bzip2, xz'],
  ];
</script>

<div class="zone">
  <EmptyState
    icon={Upload}
    title="Drop your files here"
    text="Take them as their publisher gave them, all at once. Halecast sorts them into datasets and shows what it read before anything is stored."
  >
    <Button variant="primary" icon={FolderOpen} onclick={onchoose}>Choose files</Button>
    <Button icon={ClipboardPaste} onclick={onpaste}>Paste a table</Button>
  </EmptyState>
  <div class="small"><Facts facts={FACTS} /></div>
</div>

<style>
  .zone {
    display: grid;
    justify-items: center;
    padding: var(--space-4) var(--space-5) var(--space-6);
    border: 2px dashed var(--border-strong);
    border-radius: var(--radius-large);
    background: var(--surface);
  }
</style>
