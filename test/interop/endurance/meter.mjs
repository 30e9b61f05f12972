// Loaded into a gateway with --import. At each SIGUSR2 it prints what the process holds.
import { readdirSync } from 'node:fs';
import { queryObjects } from 'node:v8';
import { Connection } from '../../../dist/http/connections/connection.js';
import { Exchange } from '../../../dist/http/exchange.js';
import { Subscription } from '../../../dist/subscriptions/subscription.js';

const Timeout = setTimeout(() => {}).constructor;
const KINDS = { Connection, Exchange, Subscription };
let readings = 0;

function report() {
  // Each query starts with a full collection.
  const objects = Object.entries(KINDS).map(([name, kind]) => [name, queryObjects(kind, { format: 'count' })]);
  const { heapUsed, external, rss } = process.memoryUsage();
  const reading = {
    held: heapUsed + external,
    resident: rss,
    mostResident: process.resourceUsage().maxRSS * 1024,
    handles: { files: readdirSync('/proc/self/fd').length, ...Object.fromEntries(objects) },
    timers: queryObjects(Timeout, { format: 'count' }),
  };
  readings += 1;
  console.log(`Reading ${readings} ${JSON.stringify(reading)}`);
}

// The request that came just before the signal has yet to be closed.
process.on('SIGUSR2', () => setTimeout(report, 200));
