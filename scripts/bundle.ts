export { moduleOptions } from './build/bundle.ts';
