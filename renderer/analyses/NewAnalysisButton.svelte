<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Button from '../components/Button.svelte';
  import { project } from '../state/project.svelte.ts';
  import { newAnalysis } from '../wizard/wizard.svelte.ts';
</script>

<Button variant="primary" icon={Plus} disabled={project.readOnly} onclick={() => newAnalysis()}>
  New analysis
</Button>
