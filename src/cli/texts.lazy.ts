// What a run that goes well does not print.

import * as inspection from "../generate/inspect.js";
import * as help from "./help.js";
import * as reportText from "./report-text.js";

export const loadHelp = (): typeof help => help;
export const loadInspection = (): typeof inspection => inspection;
export const loadReportText = (): typeof reportText => reportText;
