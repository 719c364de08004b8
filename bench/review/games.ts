/** The first 60 plies of games between the engine's weaker levels. No other game lasts that long. */
export const GAMES = {
  quoridor: `
    e2 e8 e3 e7 e2h e6 e4 d7h c2h f6 f3h f7h e5 f5 h3h d5 a2h d4 d3v d5 c5 e5 d5 e4v e6 d6h d6 e4 c6 b6h
    g2h e3 b6 a5v c6 f3 d6 g3 e6 h3 h1h i3 d6 i2 e6 h2 f6 g2 f1h h8h f7 f8h d1h e7v g7 f2 g6 a7h f6 e2`,
  santorini: `
    d3 d4 c4 c3 c4c5b6 d4d5e5 d3d4e3 c3d3c3 c5b5a6 d5c4b3 d4c3b3 c4b4b3 b5b6c6 b4c5d6 c3c4b5 c5b5a4
    b6c6d6 d3c3b4 c6d6e5 c3b4a4 c4c3b3 b5a6b5 c3c4b5 a6b6a6 c4c5b5 b4a4b4 c5c6d5 a4b4c3 d6e5d5 b6c5c4
    e5d5e4 c5b6c5 d5e5e4 b6c5c4 c6d5e6 c5d6c6 d5c4d4 d6d5c6 e5d6c6 b4c3d2 d6e5f5 c3b4a3 e5d6e6 d5e5e4
    d6d5e4 e5d6c5 c4c3d2 d6c5b6 d5d6e6 c5d5e6 d6c5d4 d5d4e3 c3c4d3 b4c3c2 c5d5d6 d4c5d6 d5d4e5 c5d5e5
    d4e3f4 d5c5b6`,
};
