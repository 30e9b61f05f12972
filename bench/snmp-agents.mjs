// The devices of snmp-fleet.mjs. It tells its parent their ports, and then its CPU time whenever it is asked.
import { simulateSwitch } from '../dist/cli/demo/snmp/simulate-switch.js';
import { startAgent } from '../dist/cli/demo/snmp/start-agent.js';
import { systemClock } from '../dist/clock.js';

const [devices, interfaces, community] = process.argv.slice(2);
// Each has a socket of its own, and all show the same moving counters.
const table = simulateSwitch(Number(interfaces), systemClock);
const ports = [];
while (ports.length < Number(devices)) ports.push((await startAgent(table, community)).port);
process.send(ports);
process.on('message', () => process.send(process.cpuUsage()));
process.on('disconnect', () => process.exit());
