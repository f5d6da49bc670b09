// Tells TypeScript that importing a lesson or a table gives its text. The build's `text` loader makes that so.

declare module '*.lesson' {
  const text: string;
  export default text;
}

declare module '*.csv' {
  const text: string;
  export default text;
}
