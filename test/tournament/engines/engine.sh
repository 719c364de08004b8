# A Connect 4 engine for the line protocol that costs almost nothing to start. It plays the first open column of ORDER.
# With the argument `once` it quits after each game, and with `dies` it crashes when it is first asked for a move.
ORDER='A B C D E F G'
while read -r request _ moves; do
  if [ "$request" = new ]; then
    [ "$1" = once ] && [ -n "$has_played" ] && exit 0
    echo ready
    continue
  fi
  [ "$1" = dies ] && exit 3
  has_played=1
  for column in $ORDER; do
    discs=0
    for move in $moves; do [ "$move" = "$column" ] && discs=$((discs + 1)); done
    [ $discs -lt 6 ] && break
  done
  echo "move $column"
done
