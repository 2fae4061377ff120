import { manyAreasJob } from '../many-areas.ts';

export default manyAreasJob(3000);
