// Compiles src, and bundles the console, into an empty dist, so that a renamed file leaves nothing behind in the package.
import { execSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';

rmSync('dist', { recursive: true, force: true });
try {
  execSync('tsc', { stdio: 'inherit' });
  execSync('vite build', { stdio: 'inherit' });
} catch {
  process.exit(1);
}
chmodSync('dist/cli/main.js', 0o755);
