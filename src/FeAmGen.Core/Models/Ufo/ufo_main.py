"""Converts one UFO model under a time limit, inside `feamgen` or as `ufo_main.py FOLDER RESULT SECONDS`."""

import json
import os
import sys
import threading
import traceback
from pathlib import Path
from typing import Any, List, NoReturn, Set, Tuple

from ufo_convert import Converter, EntryError
from ufo_tables import Tables, describe, last_in_model, places_of_error

RECURSION_LIMIT = 10_000


def model_file(folder: Path) -> str:
    """The model's own object library is often in Python 2, and so runs only if the model does not load without it."""
    try:
        return Converter(Tables(folder, uses_own_library=False)).text()
    except Exception as first:
        try:
            return Converter(Tables(folder, uses_own_library=True)).text()
        except Exception as second:
            is_library_at_fault = last_in_model(places_of_error(second), folder)[0] == "object_library.py"
            raise first if is_library_at_fault else second


def watch_files(folder: Path) -> Set[str]:
    """A set that gets each file in or beside the model that Python tries to open, by its path from the model."""
    opened: Set[str] = set()
    installation = [Path(path) for path in sys.path if path and Path(path) not in (folder, *folder.parents)]

    def record(event: str, arguments: Tuple[Any, ...]) -> None:
        if event == "open" and isinstance(arguments[0], (str, os.PathLike)):
            path = Path(os.path.abspath(arguments[0]))
            is_python = "__pycache__" in path.parts or any(home in path.parents for home in [*installation, Path.cwd()])
            if folder.parent in path.parents and not is_python:
                opened.add(os.path.relpath(path, folder))

    sys.addaudithook(record)
    return opened


def convert(folder_name: str, result: str, seconds: float) -> NoReturn:
    """
    Writes the model file to `result`, with the files that it was made of in its first line. A failure goes to
    `result`.error as four lines: kind, file, line and reason. Then the process ends, with all the model's threads.
    """
    def fail(kind: str, places: List[Tuple[str, Any]], reason: str) -> None:
        file, line = last_in_model(places, folder)
        Path(result + ".error").write_text(f"{kind}\n{file}\n{line}\n{reason}", encoding="utf-8", errors="replace")

    def time_out() -> None:
        stack = traceback.extract_stack(sys._current_frames()[main_thread])
        fail("timeout", [(frame.filename, frame.lineno) for frame in stack], "")
        end_process(0)

    def refuse_exit(status: int) -> NoReturn:
        raise SystemExit(status)

    folder = Path(folder_name)
    main_thread = threading.get_ident()
    end_process = os._exit
    setattr(os, "_exit", refuse_exit)
    sys.dont_write_bytecode = True
    sys.setrecursionlimit(RECURSION_LIMIT)
    threading.Timer(seconds, time_out).start()
    opened = watch_files(folder)
    sys.path.append(str(folder.parent))
    try:
        text = model_file(folder)
        Path(result).write_text(f"# Made of {json.dumps(sorted(opened))}\n{text}", encoding="utf-8")
    except EntryError as error:
        file, line = error.source.split(":")
        fail("error", [(str(folder / file), int(line))], describe(error.__cause__ or error))
    except BaseException as error:  # a model may raise anything, or exit
        fail("error", places_of_error(error), describe(error))
    finally:
        end_process(0)


if __name__ == "__main__":
    convert(sys.argv[1], sys.argv[2], float(sys.argv[3]))
