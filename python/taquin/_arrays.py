"""Boards that are held as arrays or lists, as the labels of their cells."""
from typing import Any, Mapping, Optional

import numpy as np
from numpy.typing import NDArray

from . import _native

BLANKS = ("0", "_", ".", "*", "x", "X", "-", "-1", "None")


def whole(number: Any, name: str) -> int:
    """The native module would cut the fraction off any number but Python's own float."""
    try:
        if int(number) == number:
            return int(number)
    except (TypeError, ValueError, OverflowError):
        pass
    raise ValueError(f"{name}: {number!r} is not a whole number")


def label_of(cell: Any, name: str) -> str:
    if isinstance(cell, (float, np.floating)):
        if not (cell != cell or float(cell).is_integer()):
            raise ValueError(f"{name} must hold whole numbers, not {cell}")
        return "None" if cell != cell else str(int(cell))
    label = str(cell).strip()
    if isinstance(cell, (bool, np.bool_)) or len(label.split()) > 1:
        raise ValueError(f"{name} must hold tiles, not {cell!r}")
    return {"": "_", "<NA>": "None"}.get(label, label)


def coded(array: NDArray[Any], blank: str, name: str) -> tuple[NDArray[np.uint32], list[str]]:
    """The different labels, and for each cell which of them it has."""
    if array.dtype.kind in "iu" and 0 <= array.min() and array.max() < 256:
        values, codes = np.arange(int(array.max()) + 1), array
    elif array.dtype.kind in "iuf":
        values, codes = np.unique(array, return_inverse=True)
    else:
        values, codes = np.unique([label_of(cell, name) for cell in array.flat],
                                  return_inverse=True)
    labels = [label_of(value, name) for value in values]
    return (codes.reshape(array.shape).astype(np.uint32),
            ["_" if label == blank else label for label in labels])


def holds_flat_boards(codes: NDArray[np.uint32], labels: list[str]) -> bool:
    """Whether the rows of a matrix are boards. A grid has its blank in one row only."""
    blanks = [label in BLANKS for label in labels]
    if "_" in labels:
        blanks = [label == "_" for label in labels]
    elif not any(blanks[code] for code in np.unique(codes)):
        blanks = [label == str(codes.shape[1]) for label in labels]
    rows = int(np.array(blanks)[codes].any(axis=1).sum())
    distinct = len(np.unique(codes))
    return (codes.shape[1] > 3 and rows > max(1, len(codes) // 2)
            and distinct <= codes.shape[1] + max(2, codes.size // 8))


def is_sequence(thing: Any) -> bool:
    return not isinstance(thing, (str, bytes)) and hasattr(thing, "__len__")


def may_hold_texts(thing: Any) -> bool:
    """Going through a dict or a table would give the names of its parts."""
    return (is_sequence(thing) and not isinstance(thing, Mapping) and getattr(thing, "ndim", 1) == 1
            and getattr(getattr(thing, "dtype", None), "kind", "O") not in "iuf")


def texts_of(items: Any, name: str, wanted: str) -> list[str]:
    texts = list(items)
    for index, text in enumerate(texts):
        if not isinstance(text, str):
            raise ValueError(f"{name}[{index}] must be {wanted}, not {text!r}")
    return texts


def add_boards(written: _native.Written, boards: Any, size: Optional[tuple[int, int]], blank: str,
               name: str) -> bool:
    """Adds one board or many, and returns whether the shape was that of one."""
    try:
        array = np.asarray(boards)
    except ValueError:
        array = np.empty(len(boards), object)
        array[:] = list(boards)
    if array.dtype == object and array.ndim > 0 and any(map(is_sequence, array.flat)):
        return add_unequal(written, list(boards), size, blank, name)
    if not 1 <= array.ndim <= 3 or (array.size == 0 and len(array) > 0):
        raise ValueError(f"{name} must be text, one board or many, not "
                         + (f"of shape {array.shape}" if array.ndim else repr(boards)))
    if array.size == 0:
        return False
    codes, labels = coded(array, blank, name)
    shape = array.shape
    if array.ndim == 2 and size:
        are_flat = shape[1] == size[0] * size[1] and shape != size[::-1]
    elif array.ndim == 2:
        are_flat = (round(shape[1] ** 0.5) ** 2 == shape[1] if shape[0] == 1
                    else holds_flat_boards(codes, labels))
    else:
        are_flat = array.ndim == 1
    written.add(codes.tobytes(), labels, shape[-1] * (1 if are_flat else shape[-2]),
                None if are_flat else (shape[-1], shape[-2]))
    return array.ndim == 1 or (array.ndim == 2 and not are_flat)


def add_unequal(written: _native.Written, items: list[Any], size: Optional[tuple[int, int]],
                blank: str, name: str) -> bool:
    """Boards of several sizes, or else rows of several lengths, which make no board."""
    rows = [item if is_sequence(item) else [item] for item in items]
    with_blank = sum(any(is_sequence(cell) or label_of(cell, name) in (*BLANKS, blank)
                         for cell in row) for row in rows)
    if with_blank < 2 or not all(map(is_sequence, items)):
        short, long = np.argmin(list(map(len, rows))), np.argmax(list(map(len, rows)))
        raise ValueError(f"{name}: a tile is missing or surplus: row {short + 1} has "
                         f"{len(rows[short])} and row {long + 1} has {len(rows[long])}")
    for index, item in enumerate(items):
        if not add_boards(written, item, size, blank, f"{name}[{index}]"):
            raise ValueError(f"{name}[{index}] is not one board")
    return False
