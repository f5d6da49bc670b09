// Stands in for two of Node's global functions, which Ink calls in a browser too.

export const setImmediate = (action: () => void): number => window.setTimeout(action);

export const clearImmediate = (timer: number): void => window.clearTimeout(timer);
