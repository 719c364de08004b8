// The entry of dist/queue.cjs. These packages are large, so they are kept out of the bundles that every command loads.

export { Queue, Worker } from 'bullmq';
export { Redis } from 'ioredis';
