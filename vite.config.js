import { defineConfig } from 'vite';

export default defineConfig({
  root: 'src/console',
  logLevel: 'warn',
  build: {
    outDir: '../../dist/console',
    emptyOutDir: true,
    license: { fileName: 'licenses.txt' },
    rolldownOptions: {
      input: ['src/console/index.html', 'src/console/explorer/index.html'],
      checks: { bundlerTimings: false },
    },
    // Swagger UI comes as one file, which only the explorer loads.
    chunkSizeWarningLimit: 2000,
  },
});
