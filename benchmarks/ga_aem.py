"""Runs ga-aem's galeisbstdem on the AusAEM line: X and Z total field, 30 layers, three solved geometry elements.

Its priors are not GisAem's defaults: it holds the geometry more tightly, and its smoothness is of another kind.
"""
import statistics
from pathlib import Path

from harness import Bench, figure

THICKNESSES = [f"{4 * 1.1 ** layer:.2f}" for layer in range(29)]
NOISE_FLOORS = {
    "X": "0.010619 0.009453 0.008506 0.006687 0.007244 0.005554 0.004701 0.004353 0.003539 0.003493 0.003035 "
    "0.002875 0.002343 0.001613 0.001304",
    "Z": "0.005554 0.005280 0.004101 0.003093 0.002969 0.002723 0.002696 0.002429 0.002377 0.002188 0.002018 "
    "0.001818 0.001557 0.001106 0.000906",
}
# It inverts only every so-many soundings, since the whole line would take an hour.
STRIDE = 40


def seconds_per_sounding(bench: Bench, program: Path, delivery: Path) -> float:
    """Of processor time, in one run on one thread. Prints it, and the median misfit."""
    (bench.folder / "peer.con").write_text(control_file(delivery) + "\n")
    usage = bench.run(program, "peer.con", OMP_NUM_THREADS="1")
    misfits = read_misfits(bench.folder / "peer")
    seconds = usage.cpu / len(misfits)
    figure(f"ga-aem, every {STRIDE}th sounding, one run", 1000 * seconds, "ms each")
    figure("  median misfit", statistics.median(misfits))
    return seconds


def read_misfits(folder: Path) -> list[float]:
    header = [line.split() for line in next(folder.glob("*.hdr")).read_text().splitlines()]
    column = next(int(words[0]) for words in header if words[-1] == "PhiD")
    rows = next(folder.glob("*.asc")).read_text().splitlines()
    return [float(row.split()[column - 1]) for row in rows]


def control_file(delivery: Path) -> str:
    output = block("Output", "DataFile = peer/models.asc", "LogFile = peer/models.log", "SaveHDRHeader = yes")
    return block("Control", system_block(delivery), options_block(), input_block(delivery), output)


def system_block(delivery: Path) -> str:
    return block(
        "EMSystem",
        f"SystemFile = {delivery / 'Tempest-25.0Hz.stm'}",
        "InvertXPlusZ = no",
        "InvertPrimaryPlusSecondary = yes",
        "ReconstructPrimaryFieldFromInputGeometry = no",
        component_block("X", sign=""),
        component_block("Z", sign="-"),
    )


def component_block(axis: str, sign: str) -> str:
    return block(
        f"{axis}Component",
        "Use = yes",
        "EstimateNoiseFromModel = yes",
        "MultiplicativeNoise = 3",
        f"AdditiveNoise = {NOISE_FLOORS[axis]}",
        f"Secondary = {sign}EM{axis}_NonHPRG",
        f"Primary = {sign}{axis}_PrimaryField",
    )


def options_block() -> str:
    constraints = block(
        "Constraints",
        "ConductivityReferenceModel 1",
        "GeometryReferenceModel 1",
        "VerticalConductivity 1e5 Minimise2ndDerivatives",
        "VerticalConductivitySimilarity 1",
    )
    return block(
        "Options",
        f"Subsample = {STRIDE}",
        "NormType = L2",
        "MinimumPhiD = 1",
        "MinimumPercentageImprovement = 5",
        "MaximumIterations = 100",
        constraints,
    )


def input_block(delivery: Path) -> str:
    geometry = block(
        "Geometry",
        "TX_Height = Tx_Height",
        "TX_Roll = Tx_Roll",
        "TX_Pitch = -Tx_Pitch",
        "TX_Yaw = -Tx_Yaw",
        solved_block("TXRX_DX", "HSep_GPS"),
        "TXRX_DY = TSep_GPS",
        solved_block("TXRX_DZ", "VSep_GPS"),
        "RX_Roll = Rx_Roll",
        solved_block("RX_Pitch", "-Rx_Pitch"),
        "RX_Yaw = -Rx_Yaw",
    )
    conductivity = block("Conductivity", "Solve = yes", "Ref = 0.001", "Std = 0.5", "Min = 1e-6", "Max = 20")
    earth = block("Earth", "NumberOfLayers = 30", conductivity, f"Thickness = {' '.join(THICKNESSES)}")
    return block(
        "Input",
        f"DataFile = {delivery / 'Tempest-AusAEM-2020.dat'}",
        f"HeaderFile = {delivery / 'Tempest-AusAEM-2020.dfn'}",
        block("AncillaryFields", "Line = Line", "Fiducial = Fiducial"),
        geometry,
        earth,
    )


def solved_block(element: str, column: str) -> str:
    return block(element, "Solve = yes", f"Ref = {column}", "Std = 0.5", f"Min = {column} - 5", f"Max = {column} + 5")


def block(name: str, *lines: str) -> str:
    return "\n".join([f"{name} Begin", *lines, f"{name} End"])
