import { fitCountry } from '../../forecast/best-performance/fit.ts';
import { runChain } from '../../forecast/best-performance/gibbs.ts';

export const chainTask = { name: 'best-performance-chain', run: runChain };
export const countryTask = { name: 'best-performance-country', run: fitCountry };
