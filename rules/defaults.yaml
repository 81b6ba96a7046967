# The pack that judges each type of device when its description names no `standard`.
venturi-as-cast: iso5167-4-2003
venturi-machined: iso5167-4-2003
venturi-welded: iso5167-4-2003
venturi: iso5167-4-2003
