import * as classNames from "./class-names.js";

export const loadClassNames = (): typeof classNames => classNames;
