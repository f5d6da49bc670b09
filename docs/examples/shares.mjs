import { boot } from 'pennos';

const machine = boot();
machine.type('nice 0 busy & busy & nice 2 busy &');
machine.tick(10);

const ticks = { 3: 0, 4: 0, 5: 0 };
machine.subscribe((event) => {
  if (event.type === 'scheduled') ticks[event.pid]++;
});
machine.tick(1900);
console.log(Object.values(ticks).join(' '));
