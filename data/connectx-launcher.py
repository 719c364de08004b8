"""Runs a Kaggle ConnectX agent for tableflip: python3 connectx-launcher.py AGENT.py

It answers `new` with `ready`, and `act [obs, config]` with `column N`. It needs only the standard library.
"""

import importlib.machinery
import importlib.util
import inspect
import json
import numbers
import os
import sys
import traceback
import types

KAGGLE = "kaggle_environments"
# Some agents choose their fields by the version. This one has all those that tableflip sends.
KAGGLE_VERSION = "1.14.0"


class Struct(dict):
    """Works by attribute and by key, as Kaggle's observation and configuration do."""

    def __init__(self, *args, **entries):
        super().__init__(*args, **entries)
        self.__dict__ = self

    def __reduce__(self):
        return type(self), (dict(self),)


def stand_in(owner, name):
    """What a name of the missing Kaggle package gives: enough for an import or an annotation."""
    if name in ("version", "__version__"):
        return KAGGLE_VERSION
    if name.startswith("_"):
        raise AttributeError(name)
    if name in ("Struct", "structify", "Observation", "Configuration"):
        return Struct
    return MissingName(f"{owner.__name__}.{name}", (), {})


class MissingName(type):
    __getattr__ = stand_in

    def __getitem__(cls, _):
        return cls

    def __call__(cls, *args, **keywords):
        raise ImportError(f"{cls.__name__} needs the real package: pip install kaggle-environments")


class MissingKaggle:
    """Lets an agent import Kaggle's package where it is not installed."""

    def find_spec(self, name, path=None, target=None):
        if name.partition(".")[0] == KAGGLE:
            return importlib.machinery.ModuleSpec(name, self, is_package=True)
        return None

    def create_module(self, spec):
        return None

    def exec_module(self, module):
        module.__getattr__ = lambda name: stand_in(module, name)


def take_standard_streams():
    """Keeps stdin and stdout for tableflip. What the agent prints, even from C, goes to stderr."""
    requests, answers = os.fdopen(os.dup(0)), os.fdopen(os.dup(1), "w", encoding="utf-8")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.stdout.reconfigure(errors="backslashreplace")
    return requests, answers


def prepare_imports(path):
    """The agent's folders come last, as on Kaggle, so a random.py among them does not hide Python's own."""
    folder = root = os.path.dirname(path)
    while os.path.isfile(os.path.join(root, "__init__.py")) and root != os.path.dirname(root):
        root = os.path.dirname(root)
    own_folder = os.path.dirname(os.path.realpath(__file__))
    sys.path[:] = [entry for entry in sys.path if entry != own_folder] + [folder, root, os.getcwd()]
    sys.dont_write_bytecode = True
    sys.argv = [path]
    os.chdir(folder)
    if importlib.util.find_spec(KAGGLE) is None:
        sys.meta_path.append(MissingKaggle())


def load_agent(code, path):
    """Runs the file anew, so that each game starts with fresh globals."""
    module = sys.modules["__agent__"] = types.ModuleType("__agent__")
    module.__file__ = path
    exec(code, vars(module))
    found = [value for name, value in vars(module).items() if callable(value) and not name.startswith("__")]
    if not found:
        sys.exit(f"{os.path.basename(path)} defines no function: the agent is the last one in its file")
    return found[-1]


def argument_count(agent):
    try:
        signature = inspect.signature(agent)
    except (TypeError, ValueError):
        return 2
    for count in (2, 1, 0):
        try:
            signature.bind(*range(count))
            return count
        except TypeError:
            pass
    name = getattr(agent, "__name__", agent)
    sys.exit(f"the agent must be the last callable in its file, but that is {name}, which cannot take (obs, config)")


def column_text(action):
    """A whole number of any type, numpy's and torch's too. Anything else is quoted, for tableflip to refuse."""
    try:
        action = action.item()
    except (AttributeError, ValueError, RuntimeError):
        pass
    if isinstance(action, numbers.Real) and not isinstance(action, bool) and action % 1 == 0:
        action = int(action)
    return " ".join(ascii(action).split())[:60]


def main(given):
    path = os.path.abspath(os.path.expanduser(given))
    try:
        with open(path, "rb") as file:
            source = file.read()
    except OSError as error:
        sys.exit(f"cannot read {given}: {error.strerror}")
    requests, answers = take_standard_streams()
    prepare_imports(path)
    code = compile(source, path, "exec")
    for line in requests:
        word, _, rest = line.strip().partition(" ")
        if word == "new":
            agent = load_agent(code, path)
            count = argument_count(agent)
            print("ready", file=answers, flush=True)
        else:
            obs, config = map(Struct, json.loads(rest))
            config["__raw_path__"] = path
            print("column", column_text(agent(*(obs, config)[:count])), file=answers, flush=True)


if __name__ == "__main__":
    try:
        main(sys.argv[1])
    except Exception as error:
        # The launcher's own frames say nothing about the agent.
        frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename != __file__]
        sys.exit("".join(traceback.format_list(frames) + traceback.format_exception_only(type(error), error)))
