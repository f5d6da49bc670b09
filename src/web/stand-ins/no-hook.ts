// Stands in for `signal-exit` and `patch-console`. Each hooks into a Node process, and returns a function that undoes it.

export default function hook(): () => void {
  return () => {};
}
