// The plugin runs this before any code that uses RxJS.
import './calls.ts';
import * as causes from './causes.ts';
import * as components from './components.ts';
import * as functions from './functions.ts';
import * as methods from './methods.ts';
import * as stores from './stores.ts';
import * as values from './values.ts';
import '../../auto.ts';
import '../../record/source-maps/index.ts';
import { shareCalls } from './calls-when-ready.ts';

// All but `namesake`, which a bundle that does not call it is better off without.
[causes, components, functions, methods, stores, values].forEach(shareCalls);
