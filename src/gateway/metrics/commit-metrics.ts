import type { LocalAdapter } from '../../adapters/local/local-adapter.js';
import { counter, gauge, type Metric } from './metric.js';

/** Counts commits from now on, for as long as the datastore lasts. The result reads the figures. */
export function watchCommits(local: LocalAdapter): () => Metric[] {
  let commits = 0;
  let bytes = 0;
  local.watch({
    onCommit(commit): void {
      commits += 1;
      bytes += commit.bytes;
    },
  });
  return () => {
    const { head, durable } = local.running;
    return [
      counter('yangway_commits_total', "Commits stored in the gateway's own datastore.", commits),
      counter('yangway_committed_bytes_total', 'Size of the records of those commits.', bytes),
      gauge('yangway_commits_queued', 'Commits that wait for the disk.', head.sequence - durable.sequence),
      gauge('yangway_commit_unconfirmed', '1 while commits wait to be confirmed.', durable.pending ? 1 : 0),
    ];
  };
}
