export declare function timeIsUp(): bool;
