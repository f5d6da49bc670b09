// For every beat of the lessons on states, descriptors and SRTF: what its caption claims, as it must stand in the panes.

/** The first row of the box with this title starts with the process. A row of the screen is 80 columns and a line end. */
const inBox = (title: string, process: string) =>
  new RegExp(`╭ ${title} ─[\\s\\S]{${82 - `╭ ${title} ─`.length}}${process}`);

const ARROWS = ['CREATE', 'DISPATCH', 'PREEMPT', 'BLOCK', 'WAKE', 'STOP', 'CONTINUE', 'EXIT', 'KILL', 'REAP'];

/** These arrows are lit, and no others. */
const lit = (...names: string[]) =>
  new RegExp(`^${ARROWS.map((name) => `(?${names.includes(name) ? '=' : '!'}[\\s\\S]*${name})`).join('')}`);

const without = (text: string) => new RegExp(`^(?![\\s\\S]*${text})`);

// biome-ignore format: one row a beat
export const FIRST_WEEKS: Record<string, RegExp[][]> = {
  states: [
    [/Ready.*Running.*Zombie[\s\S]*Stopped.*Blocked/, lit('DISPATCH', 'BLOCK'), /2 shell \(wait input\)/, /2 shell: dispatch, block/],
    [inBox('Ready', '3 busy'), lit('CREATE', 'WAKE', 'DISPATCH', 'BLOCK'), /3 busy: create/],
    [inBox('Running', '3 busy'), lit('DISPATCH')],
    [inBox('Ready', '3 busy'), inBox('Running', '4 work'), lit('PREEMPT', 'DISPATCH')],
    [inBox('Blocked', '4 work'), lit('BLOCK')],
    [inBox('Ready', '4 work'), inBox('Running', '3 busy'), lit('WAKE')],
    [inBox('Stopped', '3 busy'), lit('STOP')],
    [inBox('Ready', '3 busy'), inBox('Running', '4 work'), lit('CONTINUE')],
    [inBox('Zombie', '4 work'), lit('EXIT')],
    [inBox('Zombie', '3 busy'), /│4 work +││/, lit('KILL')],
    [inBox('Zombie', ' {14}'), lit('REAP', 'WAKE', 'DISPATCH', 'BLOCK'), /4 work: reap +3 busy: reap/],
  ],
  descriptors: [
    [/PROCESS +STATE +0 +1 +2 /, /2 shell +wait input +#0 +#1 +#2 /, /#0 +2 read +terminal[\s\S]*#1 +2 write +terminal[\s\S]*#2 +2 write +terminal/],
    [/3 cat +wait input +#0 +#1 +#2 /, /REFS[\s\S]*#0 +3 read[\s\S]*#1 +3 write[\s\S]*#2 +3 write/],
    [/\$ cat > notes/, /4 cat +wait input +#0 +#3 +#2 /, /#3 +1 write +0 notes/],
    [/┃hello/, /4 cat +wait input +#0 +#3 /, /#3 +1 write +6 notes/],
    [without('#3'), without('│4 cat'), /#2 +2 write/],
    [/\$ sleep 1 < notes/, /5 sleep +sleep 10 +#4 +#1 +#2 /, /#4 +1 read +0 notes/],
    [/\$ job > log/, /8 job +wait child +#0 +#6 /, /10 sleep +sleep 10 +#0 +#6 /, /#6 +2 write +6 log/],
    [/\$ cat \| wc/, /11 cat +wait input +#0 +#9 /, /12 wc +wait pipe +#8 +#1 /, /#8 +1 read +pipe /, /#9 +1 write +pipe to #8/],
    [/┃one two three/, /12 wc +ready +#8 /],
    [/┃1 3 14/, without('pipe to')],
    [/14 cat +wait pipe +#0 +#12 +#2 +#13/, /15 sleep +sleep \d+ +#11 /, /#12 +1 write +pipe to #11/, /#13 +1 read +5120 big/],
    [/14 cat +zombie/, /15 sleep +zombie/, without('#11'), /14 cat was terminated/],
  ],
  srtf: [
    [/▶build +0 +8 +6 /, /mail +2 +3 +3 [\s\S]*report +6 +7 +7 [\s\S]*clock +8 +2 +2 /],
    [/▶mail +2 +3 /, / build +0 +8 +6 /],
    [/Who runs next: build or report\?/, /build +0 +8 +5 /, /report +6 +7 +7 /, /mail +2 +3 +0 +0 +5 /],
    [/▶build +0 +8 +4 /, / report +6 +7 +7 /],
    [/▶clock +8 +2 /, / build +0 +8 +3 /],
    [/build +0 +8 +5 +13 /, /mail +2 +3 +0 +5 /, /report +6 +7 +7 +20 /, /clock +8 +2 +0 +10 /, /average waiting 3.00/],
    [/sjf/, /▶build +0 +8 +5 /, / mail +2 +3 +3 +1 /],
    [/build +0 +8 +0 +8 /, /mail +2 +3 +8 +13 /, /report +6 +7 +7 +20 /, /clock +8 +2 +0 +10 /, /average waiting 3.75/],
  ],
};
