# The pack that judges each type of device when its description names no `standard`.
venturi-as-cast: iso5167-4-2003
venturi-machined: iso5167-4-2003
venturi-welded: iso5167-4-2003
venturi: iso5167-4-2003
orifice: iso5167-2-2003
isa-1932-nozzle: iso5167-3-2022
long-radius-nozzle: iso5167-3-2022
throat-tapped-nozzle: iso5167-3-2022
venturi-nozzle: iso5167-3-2022
cone: iso5167-5-2022
wedge: iso5167-6-2022
conical-entrance-orifice: iso-tr15377-2023
quarter-circle-orifice: iso-tr15377-2023
eccentric-orifice: iso-tr15377-2023
venturi-10.5: iso-tr15377-2023
