// Kept apart from format.ts, so that writing a record does not load the schema library.

export const RECORD_VERSION = 1;
