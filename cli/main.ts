import { forkAhead } from './spawn.ts';

const COMPUTING_COMMANDS = ['run', 'read', 'import', 'export', 'refresh', 'verify'];

const stopSpare = COMPUTING_COMMANDS.includes(process.argv[2]) ? forkAhead() : undefined;
void import('./command.ts').then(({ runCommand }) => runCommand()).finally(stopSpare);
