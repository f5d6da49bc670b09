import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cutNames, formsOfNames } from '../../src/charts/names.js';
import { cases } from '../support/cases.js';

test('a name is shortened only as far as it stays its own', () => {
  const shortest = (...names: string[]) => formsOfNames(names).map((forms) => forms.at(-1));
  expect(shortest('Firefox', 'Compiler', 'Compositor')).toEqual(['F', 'Compi', 'Compo']);
  expect(shortest('Process 1', 'Process 12', 'P2')).toEqual(['P1', 'P12', 'P2']);
  expect(shortest('edit', 'editor')).toEqual(['edit', 'edito']);
  expect(shortest('Job 1', 'J1')).toEqual(['Job 1', 'J1']);
});

test('no form of one name is a form of another, and cut names differ', () => {
  const name = fc.string({ unit: fc.constantFrom(...'aab1 2世'), minLength: 1, maxLength: 20 });
  const property = fc.property(
    fc.uniqueArray(name, { maxLength: 12 }),
    fc.integer({ min: 4, max: 14 }),
    (names, width) => {
      const forms = formsOfNames(names).flat();
      expect(new Set(forms).size).toBe(forms.length);
      expect(new Set(cutNames(names, width)).size).toBe(names.length);
    },
  );
  fc.assert(property, { numRuns: cases(300) });
});
