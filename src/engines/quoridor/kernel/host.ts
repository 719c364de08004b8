/** Provided by the TypeScript side, and called every few hundred nodes. */
export declare function shouldStop(): bool;
