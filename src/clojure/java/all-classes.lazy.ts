import * as allClasses from "./all-classes.js";

export const loadAllClasses = (): typeof allClasses => allClasses;
