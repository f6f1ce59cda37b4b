// All that `factoryFor` takes of pino's adapter. The browser's build has less behind these names.
export { factoryOver as factoryOverPino, isPinoLevelOn } from "../pino/factory.js";
