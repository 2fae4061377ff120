import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { InputError } from '../basics/errors.ts';
import type { Assets } from './assets.ts';
import type { ChartPart } from './document.ts';
import { chartSvg } from './svg.ts';
import { Typeface } from './typeface.ts';

/** About 300 dots to the inch across a page. */
const PNG_SCALE = 3;

let rasteriserLoaded: Promise<void> | undefined;

export async function chartPicture(
  part: ChartPart,
  format: 'svg' | 'png',
  assets: Assets,
): Promise<Uint8Array> {
  const typeface = new Typeface(assets);
  const svg = chartSvg(part, typeface);
  if (format === 'svg') return new TextEncoder().encode(svg);
  const lacking = typeface.lacking(svg);
  if (lacking.length > 0)
    throw new InputError(
      `The font has no ${lacking.slice(0, 5).join(' ')}. Export the chart as SVG, which keeps any text.`,
    );
  await (rasteriserLoaded ??= initWasm(assets.rasteriser()));
  const font = { fontBuffers: [assets.regularFont(), assets.boldFont()], defaultFontFamily: 'Inter' };
  return new Resvg(svg, { font, fitTo: { mode: 'zoom', value: PNG_SCALE } }).render().asPng();
}
