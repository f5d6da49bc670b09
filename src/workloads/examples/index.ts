// The example tables, which the build bundles as text. To add one, put its file here, import it and list it.
import bounce from './bounce.csv';
import convoy from './convoy.csv';
import deadlock from './deadlock.csv';
import dhall from './dhall.csv';
import interactive from './interactive.csv';
import mixed from './mixed.csv';
import pathfinder from './pathfinder.csv';
import periodic from './periodic.csv';
import shares from './shares.csv';
import stealing from './stealing.csv';
import switching from './switching.csv';

/** The text of each example by its name. */
export const EXAMPLE_TABLES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    bounce,
    convoy,
    deadlock,
    dhall,
    interactive,
    mixed,
    pathfinder,
    periodic,
    shares,
    stealing,
    switching,
  }),
);
