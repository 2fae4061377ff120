import { manyAreasJob } from '../many-areas.ts';

export default manyAreasJob(300);
