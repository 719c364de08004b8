import { Component, type ReactNode } from 'react';

/**
 * Lets an error in a component end the app like any other crash. Ink's own boundary would first draw the lines of
 * source around it, and those of the bundle are so long that the app hangs.
 */
export class CrashBoundary extends Component<{ readonly children?: ReactNode }> {
  override state = { hasCrashed: false };

  static getDerivedStateFromError() {
    return { hasCrashed: true };
  }

  override componentDidCatch(error: Error): void {
    queueMicrotask(() => {
      throw error;
    });
  }

  override render(): ReactNode {
    return this.state.hasCrashed ? null : this.props.children;
  }
}
