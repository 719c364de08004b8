import { Observable } from '../common/observable.ts';

/** Whether the person is still looking at how their last game ended. Their next one should wait, if it can. */
export class NextGameHold extends Observable {
  isOn = false;

  set(isOn: boolean): void {
    if (isOn === this.isOn) return;
    this.isOn = isOn;
    this.emit();
  }
}
