// Functions that the TypeScript side provides.
export declare function timeIsUp(): bool;

/** Called with each result that took enough nodes to be worth storing in the book. */
export declare function learn(record: u64): void;
