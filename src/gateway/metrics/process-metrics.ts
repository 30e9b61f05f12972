import { readdirSync, readFileSync } from 'node:fs';
import { getHeapStatistics } from 'node:v8';
import { counter, gauge, type Metric } from './metric.js';

/**
 * Under the names that Prometheus's clients share. prom-client's own collectors would start a timer and an observer that
 * cannot be stopped, and give gauges whose names end in `_total`.
 */
export function processMetrics(): Metric[] {
  const { user, system } = process.cpuUsage();
  const { rss, heapUsed, external } = process.memoryUsage();
  const busyMs = performance.eventLoopUtilization().active;
  return [
    counter('process_cpu_seconds_total', 'Processor time, user and system.', (user + system) / 1e6),
    gauge(
      'process_start_time_seconds',
      'When the process started, since the Unix epoch.',
      performance.timeOrigin / 1000,
    ),
    gauge('process_resident_memory_bytes', 'Resident memory.', rss),
    ...fileMetrics(),
    gauge('nodejs_heap_size_used_bytes', 'The heap in use, garbage included.', heapUsed),
    gauge('nodejs_heap_size_limit_bytes', 'The most that the heap can grow to.', getHeapStatistics().heap_size_limit),
    gauge(
      'nodejs_external_memory_bytes',
      'Memory outside the heap that belongs to objects, such as buffers.',
      external,
    ),
    counter('nodejs_eventloop_active_seconds_total', 'Time for which the event loop was at work.', busyMs / 1000),
  ];
}

function fileMetrics(): Metric[] {
  try {
    // Reading the folder takes one itself.
    const open = readdirSync('/proc/self/fd').length - 1;
    const [, most] = /^Max open files +(\d+)/m.exec(readFileSync('/proc/self/limits', 'latin1')) ?? [];
    return [
      gauge('process_open_fds', 'Open file descriptors.', open),
      gauge('process_max_fds', 'The limit on open file descriptors.', Number(most ?? Infinity)),
    ];
  } catch {
    // Only Linux has these files, and a process that is out of descriptors is still to give its other figures.
    return [];
  }
}
