/** A square matrix of numbers, all 0 at first. */
export class Matrix {
  private readonly cells: Float64Array;

  constructor(readonly size: number) {
    this.cells = new Float64Array(size * size);
  }

  at(row: number, column: number): number {
    return this.cells[row * this.size + column] ?? 0;
  }

  set(row: number, column: number, value: number): void {
    this.cells[row * this.size + column] = value;
  }

  add(row: number, column: number, value: number): void {
    this.set(row, column, this.at(row, column) + value);
  }

  rowTotal(row: number): number {
    return this.cells.subarray(row * this.size, (row + 1) * this.size).reduce((a, b) => a + b, 0);
  }

  /** Replaces it by its inverse, by Gauss-Jordan elimination. It must be positive definite, so no pivot is 0. */
  invert(): void {
    const { size } = this;
    for (let step = 0; step < size; step++) {
      const pivot = this.at(step, step);
      this.set(step, step, 1);
      for (let column = 0; column < size; column++) this.set(step, column, this.at(step, column) / pivot);
      for (let row = 0; row < size; row++) {
        if (row === step) continue;
        const factor = this.at(row, step);
        this.set(row, step, 0);
        for (let column = 0; column < size; column++) this.add(row, column, -factor * this.at(step, column));
      }
    }
  }
}
