import { columnCalled, type Recogniser } from './recogniser.ts';

/** Outside a life table, Dx and Ex are the demographers' deaths and exposure, and not dx and the expectancy. */
export const deathsAndExposure: Recogniser = ({ header }) => {
  const [deaths, exposure] = [columnCalled(header, 'Dx'), columnCalled(header, 'Ex', 'Nx')];
  if (!deaths || !exposure || columnCalled(header, 'lx', 'qx', 'Tx')) return undefined;
  return { publisher: 'General table', kinds: ['mortality'], mapping: { columns: { deaths, exposure } } };
};
