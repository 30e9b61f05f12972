// For `node --require`: the program runs as if it had been installed with --omit=optional.
const Module = require('node:module');

const load = Module._load;
Module._load = (name, ...rest) => load(name === 'koffi' ? 'koffi-is-not-installed' : name, ...rest);
