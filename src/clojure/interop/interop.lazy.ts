import * as classNames from "./class-names.js";
import * as members from "./members.js";

export const loadClassNames = (): typeof classNames => classNames;
export const loadMembers = (): typeof members => members;
