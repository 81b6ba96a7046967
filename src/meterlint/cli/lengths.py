def lengths() -> None:
    raise NotImplementedError
