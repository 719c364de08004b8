export const sum = (numbers: readonly number[]): number => numbers.reduce((total, each) => total + each, 0);

/** Adding 0 turns -0 into 0. */
export const roundTo = (digits: number, value: number): number => Number(value.toFixed(digits)) + 0;
