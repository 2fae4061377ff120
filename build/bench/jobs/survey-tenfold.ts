import { largeSurveyJob } from '../large-survey.ts';

export default largeSurveyJob(10);
