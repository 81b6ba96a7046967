def columns() -> None:
    raise NotImplementedError
