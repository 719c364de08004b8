/** Asked every few hundred nodes. */
export declare function shouldStop(): bool;
