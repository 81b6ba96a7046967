def checklist() -> None:
    raise NotImplementedError
