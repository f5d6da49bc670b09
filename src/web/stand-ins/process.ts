// Stands in for Node's `process` in a browser. Ink looks at its environment, and finds nothing set.

export const env: Readonly<Record<string, string | undefined>> = {};

export const cwd = (): string => '/';

export default { env, cwd, off(): void {} };
