/** Asked every so often during a search. */
export declare function shouldStop(): bool;
