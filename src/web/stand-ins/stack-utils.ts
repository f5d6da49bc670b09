// Stands in for `stack-utils`, which reads Node's stack traces. Without it, Ink shows a trace's lines as they are.

export default class StackUtils {
  static nodeInternals(): RegExp[] {
    return [];
  }

  parseLine(): undefined {}
}
