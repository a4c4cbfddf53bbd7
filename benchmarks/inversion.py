"""Sounding-by-sounding inversion of the AusAEM line, beside ga-aem."""
import statistics
from pathlib import Path

from harness import Bench, cost, figure, skipped

THICKNESSES = [f"{4 * 1.1 ** layer:.2f}" for layer in range(29)]
FLOORS = {
    "X": "0.010619 0.009453 0.008506 0.006687 0.007244 0.005554 0.004701 0.004353 0.003539 0.003493 0.003035 "
         "0.002875 0.002343 0.001613 0.001304",
    "Z": "0.005554 0.005280 0.004101 0.003093 0.002969 0.002723 0.002696 0.002429 0.002377 0.002188 0.002018 "
         "0.001818 0.001557 0.001106 0.000906",
}
PEER_STRIDE = 40


def block(name: str, *lines: str) -> str:
    return "\n".join([f"{name} Begin", *lines, f"{name} End"])


def control_file(delivery: Path) -> str:
    """The same work for galeisbstdem: X and Z total field, 30 layers, three solved geometry elements."""
    def component(axis: str, sign: str) -> str:
        return block(f"{axis}Component", "Use = yes", "EstimateNoiseFromModel = yes", "MultiplicativeNoise = 3",
                     f"AdditiveNoise = {FLOORS[axis]}", f"Secondary = {sign}EM{axis}_NonHPRG",
                     f"Primary = {sign}{axis}_PrimaryField")

    def solved(name: str, column: str) -> str:
        return block(name, "Solve = yes", f"Ref = {column}", "Std = 0.5", f"Min = {column} - 5", f"Max = {column} + 5")

    return block(
        "Control",
        block("EMSystem", f"SystemFile = {delivery / 'Tempest-25.0Hz.stm'}", "InvertXPlusZ = no",
              "InvertPrimaryPlusSecondary = yes", "ReconstructPrimaryFieldFromInputGeometry = no",
              component("X", ""), component("Z", "-")),
        block("Options", f"Subsample = {PEER_STRIDE}", "NormType = L2", "MinimumPhiD = 1",
              "MinimumPercentageImprovement = 5", "MaximumIterations = 100",
              block("Constraints", "ConductivityReferenceModel 1", "GeometryReferenceModel 1",
                    "VerticalConductivity 1e5 Minimise2ndDerivatives", "VerticalConductivitySimilarity 1")),
        block("Input", f"DataFile = {delivery / 'Tempest-AusAEM-2020.dat'}",
              f"HeaderFile = {delivery / 'Tempest-AusAEM-2020.dfn'}",
              block("AncillaryFields", "Line = Line", "Fiducial = Fiducial"),
              block("Geometry", "TX_Height = Tx_Height", "TX_Roll = Tx_Roll", "TX_Pitch = -Tx_Pitch",
                    "TX_Yaw = -Tx_Yaw", solved("TXRX_DX", "HSep_GPS"), "TXRX_DY = TSep_GPS",
                    solved("TXRX_DZ", "VSep_GPS"), "RX_Roll = Rx_Roll", solved("RX_Pitch", "-Rx_Pitch"),
                    "RX_Yaw = -Rx_Yaw"),
              block("Earth", "NumberOfLayers = 30",
                    block("Conductivity", "Solve = yes", "Ref = 0.001", "Std = 0.5", "Min = 1e-6", "Max = 20"),
                    f"Thickness = {' '.join(THICKNESSES)}")),
        block("Output", "DataFile = peer/models.asc", "LogFile = peer/models.log", "SaveHDRHeader = yes"))


def peer_seconds(bench: Bench, program: Path, delivery: Path) -> float:
    (bench.folder / "peer.con").write_text(control_file(delivery) + "\n")
    usage = bench.run(program, "peer.con", OMP_NUM_THREADS="1")
    header = next((bench.folder / "peer").glob("*.hdr")).read_text().splitlines()
    column = next(int(line.split()[0]) for line in header if line.split()[-1] == "PhiD")
    rows = next((bench.folder / "peer").glob("*.asc")).read_text().splitlines()
    figure(f"ga-aem, every {PEER_STRIDE}th sounding", 1000 * usage.cpu / len(rows), "ms each")
    figure("  median misfit", statistics.median(float(row.split()[column - 1]) for row in rows), "")
    return usage.cpu / len(rows)


def ausaem(bench: Bench) -> None:
    if bench.data is None:
        return skipped("give --data")
    delivery = bench.data / "data/tdem/ausaem-tempest-2020"
    bench.gisaem("import-survey w.gpkg --crs EPSG:28351 --system", delivery / "Tempest-25.0Hz.stm",
                 delivery / "Tempest-AusAEM-2020.dat")
    invert = f"invert w.gpkg --input survey --thicknesses {','.join(THICKNESSES)}"
    peer = peer_seconds(bench, bench.ga_aem, delivery) if bench.ga_aem else None
    figure("GisAem's median misfit on those soundings",
           bench.gisaem(f"{invert} --where fid%{PEER_STRIDE}=1").summary["phi_d_median"], "")
    settings: dict[str, dict[str, str]] = {"widest vectors": {}, "AVX2": {"DOTNET_EnableAVX512": "0"}}
    for name, setting in settings.items():
        usage = min((bench.gisaem(f"{invert} --threads 1", **setting) for _ in range(3)), key=lambda run: run.cpu)
        each = usage.cpu / usage.summary["soundings"]
        figure(f"GisAem, {name}, start-up and storage included", 1000 * each, "ms each")
        if peer:
            figure("  times ga-aem per core", peer / each, "x", least=None if setting else 1000)
    if not peer:
        skipped("give --ga-aem for the ratio")


def scaling(bench: Bench) -> None:
    for soundings in (bench.size(10_000), bench.size(50_000)):
        bench.gisaem(f"simulate w.gpkg --soundings {soundings}")
        usage = bench.gisaem("invert w.gpkg --input survey")
        cost(f"invert {soundings:,} soundings", usage, megabytes=500)
        figure("  cores kept busy", usage.cpu / usage.wall, "")


def billabong(bench: Bench) -> None:
    bench.gisaem(f"simulate truth.gpkg --soundings {bench.size(394_494)} --height-error 1 --delivery s.dat")
    usage = (bench.gisaem("import-survey w.gpkg s.dat --system tempest-25hz --crs 28355")
             + bench.gisaem("invert w.gpkg --input survey --staged --layers 25 --noise-percent 2"))
    figure("median misfit", usage.summary["phi_d_median"], "")
    for command in ("microlevel w.gpkg --input models", "depth-slices w.gpkg --input levelled",
                    "basement w.gpkg --input levelled"):
        usage += bench.gisaem(command)
    cost("from the delivery to the basement grid, three runs", usage, seconds=1800, megabytes=3000)
