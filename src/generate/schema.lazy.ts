import * as schema from "./schema.js";

export const loadSchema = (): typeof schema => schema;
