// Stands in for `cli-cursor`. Ink draws into a string here, so it has no cursor to show or hide.

export default { show(): void {}, hide(): void {} };
