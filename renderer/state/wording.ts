import { spellNotice } from '../../core/basics/notice-text.ts';
import type { Notice } from '../../core/basics/notices.ts';

/** A dataset's notice, with its advice and cells. */
export function noticeText(notice: Notice): string {
  return spellNotice(notice);
}
