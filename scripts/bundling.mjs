/** esbuild's options for all that runs on Node: the product, and the benchmark that measures it. */
export const FOR_NODE = {
  bundle: true,
  splitting: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  target: 'node20',
  logLevel: 'warning',
};
