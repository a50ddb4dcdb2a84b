// The plugin runs this before any code of the app's.
import './calls.ts';
import '../../auto.ts';
import '../../record/source-maps/index.ts';
