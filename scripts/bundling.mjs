/** esbuild's options for all that runs on Node: the product, and the benchmark that measures it. */
export const FOR_NODE = {
  bundle: true,
  splitting: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  target: 'node20',
  // Bundling turns constants into variables, which V8 must load each time. This writes their values in.
  minifySyntax: true,
  logLevel: 'warning',
};
