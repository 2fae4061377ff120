// Opens an example in a packaged application, which takes its SQLite driver, its workers and its page: node build/smoke.ts EXECUTABLE
import { Scratch } from '../project/scratch.ts';
import { withPackagedPage } from './launch.ts';

const scratch = new Scratch();
await withPackagedPage(process.argv[2], scratch.path(), async (page) => {
  await page.getByRole('button', { name: /Skåne/ }).click();
  await page.getByText('was 49.8 years').first().waitFor();
});
console.log('The packaged application computed the Skåne example.');
