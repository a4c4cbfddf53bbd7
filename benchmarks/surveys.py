"""The real surveys of the test data, with the models that others published for them."""
import csv
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Optional

import ga_aem
from harness import Bench, Word, numbered

EXAMPLES = Path(__file__).resolve().parent.parent / "examples"

# The Menindee TEMPEST file has no headings. The minus signs bring the contractor's conventions to ours.
MENINDEE_COLUMNS = (
    "x=1-15 z=-16-30 rx_pitch=-31 rx_roll=32 rx_yaw=-33 tx_pitch=-34 tx_roll=35 tx_yaw=-36 txrx_dx=37 txrx_dz=38 "
    "txrx_dy=39 easting=40 northing=41 tx_height=42 primary_x=43 primary_z=-44 elevation=45 fiducial=46 line=47"
)
HIQGA_COLUMNS = "easting=1 northing=2 elevation=3 fiducial=4 line=5 depth_centre=12-63 conductivity=64-115 phi_d=116"

# The easting and the northing in a record of the AusAEM delivery.
AUSAEM_POSITION = slice(11, 13)


@dataclass(frozen=True)
class Survey:
    """The words of its import, and the line that is drawn; the first one if that is None."""

    name: str
    epsg: int
    file: Path
    systems: list[Word]
    options: list[Word] = field(default_factory=list)
    line: Optional[str] = None
    is_areal: bool = False
    # Who published models of it, and what gives the words of their import.
    publisher: str = ""
    published: Optional[Callable[[Bench], list[Word]]] = None

    @property
    def import_words(self) -> list[Word]:
        systems = [word for system in self.systems for word in ("--system", system)]
        return [self.file, "--crs", self.epsg, *systems, *self.options]


def columns(roles: str) -> list[Word]:
    return [word for role in roles.split() for word in ("--column", role)]


def example(name: str) -> Path:
    return EXAMPLES / f"{name}.toml"


def all_surveys(shared: Path) -> list[Survey]:
    tdem, fdem = shared / "data/tdem", shared / "data/fdem"
    hiqga: list[Word] = [shared / "data/models/menindee-skytem-hiqga/zipped.dat", *columns(HIQGA_COLUMNS)]
    simpeg: list[Word] = [fdem / "bookpurnong-resolve-2008/simpeg_models.csv"]
    return [
        Survey(
            "menindee_skytem",
            28354,
            tdem / "menindee-skytem-2015/coincidewithtempest.dat",
            [example("menindee/skytem-low"), example("menindee/skytem-high")],
            publisher="HiQGA",
            published=lambda _: hiqga,
        ),
        Survey(
            "menindee_tempest",
            28354,
            tdem / "menindee-tempest/L9000001.XYZ",
            ["tempest-25hz"],
            columns(MENINDEE_COLUMNS),
            publisher="HiQGA, from SkyTEM",
            published=lambda _: hiqga,
        ),
        Survey(
            "ausaem",
            28351,
            tdem / "ausaem-tempest-2020/Tempest-AusAEM-2020.dat",
            ["tempest-25hz"],
            publisher="ga-aem",
            published=lambda bench: ga_aem_models(bench, shared),
        ),
        Survey(
            "bookpurnong_skytem",
            28354,
            tdem / "bookpurnong-skytem-2006/SK655CS_Bookpurnong_ZX_HM_TxInc_newDTM.txt",
            [example("systems/bookpurnong-skytem")],
            line="2012",
            is_areal=True,
            publisher="SimPEG, from RESOLVE",
            published=lambda _: simpeg,
        ),
        Survey(
            "bookpurnong_resolve",
            28354,
            fdem / "bookpurnong-resolve-2008/resolve.csv",
            [example("systems/bookpurnong-resolve")],
            line="30110",
            is_areal=True,
            publisher="SimPEG",
            published=lambda _: simpeg,
        ),
        Survey(
            "wisconsin",
            3071,
            tdem / "wisconsin-skytem-2021/skytem_processed_data.csv",
            [example("systems/wisconsin-low"), example("systems/wisconsin-high")],
            line="101701",
            publisher="USGS",
            published=lambda _: [tdem / "wisconsin-skytem-2021/skytem_inverted_models.csv"],
        ),
        Survey(
            "tellus",
            32629,
            fdem / "tellus-a1-stgormans/stgormans.csv",
            [example("systems/tellus")],
            line="11379",
            is_areal=True,
        ),
        Survey(
            "usgs_resolve",
            32613,
            fdem / "usgs-resolve-short-line/Resolve_small.txt",
            [fdem / "usgs-resolve-short-line/FdemSystem2.stm"],
        ),
    ]


def ga_aem_models(bench: Bench, shared: Path) -> list[Word]:
    """Its reference models name their soundings by number, so the positions come from the delivery."""
    delivery = shared / "data/tdem/ausaem-tempest-2020/Tempest-AusAEM-2020.dat"
    records = [line.split() for line in delivery.read_text().splitlines()]
    with open(shared / "reference/em/inversion-tempest-ausaem2020-xz.csv") as file:
        models = list(csv.DictReader(file))
    layers = len(ga_aem.THICKNESSES) + 1
    rows = [
        [
            *records[int(model["record"]) - 1][AUSAEM_POSITION],
            *(model[f"sigma{layer + 1:02}"] for layer in range(layers)),
        ]
        for model in models
    ]
    bench.write_csv("ga.csv", ["easting", "northing", *numbered("cond", layers)], rows)
    return ["ga.csv", "--unit", "S/m", "--thicknesses", ",".join(ga_aem.THICKNESSES)]
