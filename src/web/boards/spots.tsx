import { type KeyboardEvent, useLayoutEffect, useRef, useState } from 'react';
import type { Spot } from './drawing.tsx';

export interface NamedSpot extends Spot {
  readonly name: string;
}

type SpotPlace = Pick<Spot, 'x' | 'y' | 'group'>;

const ARROWS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** The spot with the lowest cost, given its offset from a place. An infinite cost rules it out. */
function cheapest(spots: readonly NamedSpot[], from: SpotPlace, cost = Math.hypot): NamedSpot | undefined {
  const costOf = ({ x, y }: Spot) => cost(x - from.x, y - from.y);
  return spots.filter((spot) => costOf(spot) < Infinity).sort((a, b) => costOf(a) - costOf(b))[0];
}

interface SpotsProps {
  readonly spots: readonly NamedSpot[];
  onPick(name: string): void;
  /** Escape calls it. */
  onCancel: (() => void) | undefined;
}

/** The buttons on a board. Keep it mounted between turns, so that it can give the keyboard its place back. */
export function Spots({ spots, onPick, onCancel }: SpotsProps) {
  const element = useRef<SVGGElement>(null);
  const lastInput = useRef<string>(undefined);
  const [cursor, setCursor] = useState<SpotPlace>();
  const [tapped, setTapped] = useState<NamedSpot>();
  const groups = [...new Set(spots.map(({ group }) => group))].map((name) =>
    spots.filter(({ group }) => group === name),
  );
  const stops = groups.map((group) => (cursor ? cheapest(group, cursor) : group[0]));

  const focus = (spot: NamedSpot | undefined) =>
    element.current?.querySelector<SVGElement>(`[data-spot="${spot?.name}"]`)?.focus({ preventScroll: true });

  // A spot that was picked is gone, and its focus with it.
  useLayoutEffect(() => {
    if (lastInput.current === 'key' && document.activeElement === document.body) focus(stops[0]);
  });

  const pick = (spot: NamedSpot) => {
    const isPreview = spot.isSmall && lastInput.current === 'touch' && tapped?.name !== spot.name;
    setTapped(isPreview ? spot : undefined);
    if (!isPreview) onPick(spot.name);
  };

  const onKeyDown = (event: KeyboardEvent, spot: NamedSpot) => {
    lastInput.current = 'key';
    const arrow = ARROWS[event.key];
    if (arrow) {
      const [across, down] = arrow;
      const cost = (x = 0, y = 0) => {
        const ahead = x * across + y * down;
        return ahead > 0 ? ahead + 3 * Math.abs(x * down + y * across) : Infinity;
      };
      const own = spots.filter(({ group }) => group === spot.group);
      focus(cheapest(own, spot, cost));
    } else if (event.key === 'Enter' || event.key === ' ') pick(spot);
    else if (event.key === 'Escape' && onCancel) onCancel();
    else return;
    event.preventDefault();
  };

  return (
    <g ref={element}>
      {groups.flatMap((group) =>
        group.map((spot) => (
          <g key={spot.name} className={tapped?.name === spot.name ? 'spot tapped' : 'spot'}>
            {/* biome-ignore lint/a11y/useSemanticElements: SVG has no button element */}
            <path
              d={spot.area}
              role="button"
              aria-label={spot.label}
              data-spot={spot.name}
              // SVG's attributes are case-sensitive, and Preact would write tabIndex as it is.
              {...{ tabindex: stops.includes(spot) ? 0 : -1 }}
              onFocus={() => setCursor(spot)}
              onPointerDown={({ pointerType }) => {
                lastInput.current = pointerType;
              }}
              onClick={() => pick(spot)}
              onKeyDown={(event) => onKeyDown(event, spot)}
            />
            <g className="hint">{spot.hint}</g>
            <g className="preview">{spot.preview}</g>
          </g>
        )),
      )}
    </g>
  );
}
