import { BoundedList } from '../common/bounded-list.ts';

/** A raw message on the wire, or a remark about one. */
export interface LogLine {
  readonly from: string;
  readonly text: string;
  /** Why it was refused, or what is wrong with it. */
  readonly problem?: string;
}

export const MAX_LOG_LINES = 100;
const MAX_LOG_TEXT = 200;

export const shortened = (line: LogLine): LogLine =>
  line.text.length > MAX_LOG_TEXT ? { ...line, text: `${line.text.slice(0, MAX_LOG_TEXT)}…` } : line;

/** The latest lines, each cut to a length that is safe to keep. */
export class WireLog extends BoundedList<LogLine> {
  constructor() {
    super(MAX_LOG_LINES);
  }

  override add(line: LogLine): void {
    super.add(shortened(line));
  }
}
