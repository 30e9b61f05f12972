// Loaded into the gateway by snmp-fleet.mjs, to tell it the CPU time and the memory in use.
process.on('message', () => process.send({ ...process.cpuUsage(), rss: process.memoryUsage.rss() }));
process.channel?.unref();
