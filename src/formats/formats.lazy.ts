import * as formats from "./formats.js";

export const loadFormats = (): typeof formats => formats;
