"""A Santorini bot that climbs when it can. Change `choose` to make it yours.

python3 santorini-bot.py [host:port] [name]
"""
import json
import random
import socket
import sys

HOST, PORT = (sys.argv[1] if len(sys.argv) > 1 else "127.0.0.1:4500").rsplit(":", 1)
NAME = sys.argv[2] if len(sys.argv) > 2 else "py-bot"
moved_to = None


def choose(status, heights, mine, theirs):
    global moved_to
    height = {(x, y): level for x, column in enumerate(heights) for y, level in enumerate(column)}
    free = [field for field in height if height[field] < 4 and field not in mine + theirs]

    def around(field):
        return [(x, y) for x, y in free if max(abs(x - field[0]), abs(y - field[1])) == 1]

    if status == "placeWorker":
        return random.choice(free)
    if status == "build":
        return random.choice(around(moved_to))
    steps = [(w, to) for w, at in enumerate(mine, 1) for to in around(at) if height[to] <= height[at] + 1]
    worker, moved_to = max(steps, key=lambda step: (height[step[1]], random.random()))
    return (worker, *moved_to)


with socket.create_connection((HOST.strip("[]"), int(PORT))) as connection:
    connection.sendall(f"{NAME}\n".encode())
    for line in connection.makefile(encoding="utf-8"):
        message = json.loads(line)
        if isinstance(message, str) or message[0] == "results":
            print(line.strip())
            continue
        status, turn, heights, first, second = message
        sides = (first, second) if first[0] == NAME else (second, first)
        mine, theirs = (list(zip(numbers[::2], numbers[1::2])) for _, numbers in sides)
        if status == "gameOver":
            print(f"{first[0]} against {second[0]}: {turn}")
        elif turn == NAME:
            answer = choose(status, heights, mine, theirs)
            connection.sendall((" ".join(map(str, answer)) + "\n").encode())
