/** Provided by the TypeScript side, and called about every thousand nodes. */
export declare function shouldStop(): bool;
