export declare function timeIsUp(): bool;

/** Takes each result that cost enough to be worth a place in the book. */
export declare function learn(record: u64): void;
