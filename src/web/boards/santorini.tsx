import { SEATS } from '../../games/rules.ts';
import { formatField, parseFields, type SantoriniField, xOf, yOf } from '../../games/santorini/notation.ts';
import { CAPPED_HEIGHT, type SantoriniPosition } from '../../games/santorini/santorini.ts';
import { At, type BoardDrawing, Coordinates, Pawn, pawnIcon, rectangle, startingAt } from './drawing.tsx';

// The island is seen from above and in front, so a tower rises towards the top of its field.

const STOREY_HEIGHT = 18;
const STOREYS = [
  { width: 84, depth: 46 },
  { width: 68, depth: 36 },
  { width: 52, depth: 28 },
];

/** The middle of a field's ground. */
const groundOf = (field: SantoriniField, { size }: SantoriniPosition) => ({
  x: xOf(field) * 100 + 50,
  y: (size - yOf(field)) * 100 - 30,
});

/** Where a worker's feet are. */
function roofOf(field: SantoriniField, position: SantoriniPosition) {
  const { x, y } = groundOf(field, position);
  return { x, y: y - position.height(field) * STOREY_HEIGHT };
}

/** One level of a tower, counted from 1. It has as many windows as its number. */
function Storey({ level }: { level: number }) {
  const floor = (1 - level) * STOREY_HEIGHT;
  const storey = STOREYS[level - 1];
  if (!storey)
    return (
      <At x={0} y={floor}>
        <path className="dome" d="M-23 0a23 27 0 0 1 46 0c0 14-46 14-46 0zM-2-26v-8h4v8z" />
        <path className="gleam" d="M-15-5a16 19 0 0 1 9-14" />
      </At>
    );
  const { width, depth } = storey;
  const [left, front] = [-width / 2, floor + depth / 2];
  const windows = `M${4 - level * 8} ${front - 3}${'v-8a4 4 0 0 1 8 0v8zm16 0'.repeat(level)}`;
  return (
    <g className={`level-${level}`}>
      <rect className="shadow" x={left + 3} y={front - depth} width={width + 1} height={depth + 3} rx="5" />
      <rect
        className="facade"
        x={left}
        y={front - STOREY_HEIGHT - 6}
        width={width}
        height={STOREY_HEIGHT + 6}
        rx="3"
      />
      <rect className="roof" x={left} y={front - STOREY_HEIGHT - depth} width={width} height={depth} rx="3" />
      <path className="window" d={windows} />
    </g>
  );
}

const fieldsOf = (spots: readonly string[]) => parseFields(spots.join('')) ?? [];

export const SANTORINI: BoardDrawing<SantoriniPosition> = {
  viewBox: ({ size }) => `-48 -48 ${size * 100 + 84} ${size * 100 + 116}`,
  piece: pawnIcon,

  draw({ position, lastMove = '', picked }) {
    const { size, fields, turn, isPlacing } = position;
    const width = size * 100;
    const last = parseFields(lastMove) ?? [];
    const [from, to, built] = position.ply > position.placements ? last : [];
    const [chosen, target] = fieldsOf(picked);
    const workers = SEATS.flatMap((seat) => {
      const placed = isPlacing && seat === turn ? fieldsOf(picked) : [];
      return [...position.workers[seat], ...placed].map((field, index) => ({
        key: `${seat} ${index}`,
        seat,
        field: field === chosen ? (target ?? field) : field,
        isChosen: field === chosen,
      }));
    });
    const cell = (field: SantoriniField) => {
      const { x, y } = groundOf(field, position);
      return { x: x - 48, y: y - 68, width: 96, height: 96, rx: 9 };
    };
    return (
      <>
        <rect className="sea" x="-48" y="-48" width={width + 84} height={width + 116} rx="26" />
        <rect className="surf" x="-17" y="-4" width={width + 34} height={width + 40} rx="28" />
        <rect className="cliff" x="-9" y="0" width={width + 18} height={width + 28} rx="20" />
        <rect className="shore" x="-9" y="-9" width={width + 18} height={width + 18} rx="18" />
        <Coordinates names={[...'abcdef'].slice(0, size)} x={50} y={width + 51} />
        <Coordinates names={[...'123456'].slice(0, size)} x={-32} y={width - 50} isUpwards />
        {fields.map((field) => (
          <rect
            key={field}
            {...cell(field)}
            className={(xOf(field) + yOf(field)) % 2 ? 'grass' : 'grass odd'}
          />
        ))}
        {[from, to].map(
          (field) => field !== undefined && <rect key={field} {...cell(field)} className="trail" />,
        )}
        {fields.toReversed().map((field) => (
          <At key={field} {...groundOf(field, position)}>
            {[1, 2, 3, CAPPED_HEIGHT].slice(0, position.height(field)).map((level) => (
              <g
                key={level}
                className={field === built && level === position.height(field) ? 'built' : undefined}
                style={startingAt(0, -40)}
              >
                <Storey level={level} />
              </g>
            ))}
          </At>
        ))}
        {workers.map(({ key, seat, field, isChosen }) => {
          const { x, y } = roofOf(field, position);
          return (
            <g key={key} className="sliding" style={{ transform: `translate(${x}px, ${y}px)` }}>
              {(isChosen || position.isWinningHeight(field)) && (
                <ellipse className="ring won" rx="33" ry="16" />
              )}
              <Pawn seat={seat} />
            </g>
          );
        })}
      </>
    );
  },

  spotsOf(move, { isPlacing }) {
    const spots = parseFields(move)?.map(formatField) ?? [];
    return isPlacing ? [spots, spots.toReversed()] : [spots];
  },

  spot(name, { position, picked }) {
    const [field = 0] = fieldsOf([name]);
    const [ground, roof] = [groundOf(field, position), roofOf(field, position)];
    const place = { ...ground, area: rectangle(ground.x - 50, ground.y - 70, 100, 100) };
    const height = position.height(field);
    if (picked.length === 2) {
      const preview = (
        <At {...ground}>
          <Storey level={height + 1} />
        </At>
      );
      const hint = <path className="plus" d={`M${roof.x - 11} ${roof.y - 4}h22m-11-11v22`} />;
      const building = height + 1 === CAPPED_HEIGHT ? 'a dome' : `floor ${height + 1}`;
      return { ...place, label: `Build ${building} on ${name}`, hint, preview };
    }
    if (position.workerAt(field)) {
      const ring = <ellipse className="ring" cx={roof.x} cy={roof.y} rx="33" ry="16" />;
      return {
        ...place,
        label: `Pick the worker on ${name}`,
        hint: picked.length === 0 && ring,
        preview: ring,
      };
    }
    return {
      ...place,
      label: position.isPlacing ? `Place a worker on ${name}` : `Step to ${name}, floor ${height}`,
      hint: !position.isPlacing && <ellipse className="dot" cx={roof.x} cy={roof.y - 2} rx="14" ry="9" />,
      preview: (
        <At {...roof}>
          <Pawn seat={position.turn} />
        </At>
      ),
    };
  },
};
