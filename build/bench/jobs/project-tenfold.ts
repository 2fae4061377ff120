import { largeProjectJob } from '../large-project.ts';

export default largeProjectJob(10);
