import * as reading from "./reading.js";

export const loadReading = (): typeof reading => reading;
