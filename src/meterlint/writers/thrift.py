"""Thrift's compact encoding, as far as the footer of a Parquet file uses it."""

from io import BytesIO
from typing import Any, NamedTuple

TRUE, FALSE, BYTE, I16, I32, I64, DOUBLE, BINARY, LIST, STRUCT = 1, 2, 3, 4, 5, 6, 7, 8, 9, 12

# A flag takes a byte only in a list. As a field, it is told by its type alone.
_SIZES = {TRUE: 1, FALSE: 1, BYTE: 1, DOUBLE: 8}
_LONG_LIST = 15


class Item(NamedTuple):
    """A whole number, a list of items, a `Struct`, or else bytes."""

    type: int
    value: Any


Struct = dict[int, Item]
"""Items by the number of their field."""


def read_struct(stream: BytesIO) -> Struct:
    """Reads what `struct_bytes` gives."""
    fields: Struct = {}
    number = 0
    while head := stream.read(1)[0]:
        step, kind = divmod(head, 16)
        number = number + step if step else _read(stream, I16).value
        fields[number] = Item(kind, b"") if kind in (TRUE, FALSE) else _read(stream, kind)
    return fields


def struct_bytes(fields: Struct) -> bytes:
    """Encodes a struct."""
    parts, before = [], 0
    for number, item in sorted(fields.items()):
        is_near = number - before < 16
        head = bytes([(number - before) * 16 + item.type]) if is_near else bytes([item.type]) + _unsigned(2 * number)
        parts.append(head + _bytes(item))
        before = number
    return b"".join([*parts, b"\0"])


def _read(stream: BytesIO, kind: int) -> Item:
    if kind in (I16, I32, I64):
        size, negative = divmod(_read_unsigned(stream), 2)
        return Item(kind, ~size if negative else size)
    if kind == STRUCT:
        return Item(kind, read_struct(stream))
    if kind == LIST:
        count, of = divmod(stream.read(1)[0], 16)
        return Item(kind, [_read(stream, of) for _ in range(count if count < _LONG_LIST else _read_unsigned(stream))])
    return Item(kind, stream.read(_read_unsigned(stream) if kind == BINARY else _SIZES[kind]))


def _bytes(item: Item) -> bytes:
    kind, value = item
    if kind in (I16, I32, I64):
        return _unsigned(2 * value if value >= 0 else 2 * ~value + 1)
    if kind == STRUCT:
        return struct_bytes(value)
    if kind == LIST:
        head = bytes([min(len(value), _LONG_LIST) * 16 + (value[0].type if value else STRUCT)])
        return b"".join([head, _unsigned(len(value)) if len(value) >= _LONG_LIST else b"", *map(_bytes, value)])
    return bytes(_unsigned(len(value)) + value if kind == BINARY else value)


def _read_unsigned(stream: BytesIO) -> int:
    more, low = divmod(stream.read(1)[0], 128)
    return low + 128 * _read_unsigned(stream) if more else low


def _unsigned(number: int) -> bytes:
    high, low = divmod(number, 128)
    return bytes([low + 128]) + _unsigned(high) if high else bytes([low])
