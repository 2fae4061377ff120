export { isMicrodataFile } from './formats/open.ts';
export { inspectMicrodata, type MicrodataInspection } from './inspect.ts';
export { readMicrodata } from './read.ts';
export { looksLikeMicrodata } from './recognise.ts';
