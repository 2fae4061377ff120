<script lang="ts">
  import type { Notice as Item } from '../../core/basics/notices.ts';
  import Notice from '../components/Notice.svelte';
  import { noticeText } from '../state/wording.ts';
  import { withPlaces } from '../result/notice-parts.ts';
  import NoticeCells from '../result/NoticeCells.svelte';

  let { notices }: { notices: Item[] } = $props();
</script>

<div class="stack tight">
  {#each notices as notice, index (index)}<Notice level={notice.level} {...withPlaces(noticeText(notice))}>
      <NoticeCells {notice} />
    </Notice>{/each}
</div>
