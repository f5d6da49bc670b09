// The baseline for start-up and memory: the least that an unbundled Ink app can be.
import { render, Text } from 'ink';
import { createElement } from 'react';

render(createElement(Text, null, 'bare Ink'));
setInterval(() => {}, 1000);
