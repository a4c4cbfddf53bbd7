using System.Text.RegularExpressions;
using GisAem.Tests.Support;

namespace GisAem.Tests.Tools;

/// <summary>The real survey files that no other test imports.</summary>
public sealed class RealDeliveryTests : Scratch
{
    private static string Workbench(string file) => Places.Shared("data/formats/aarhus-workbench/" + file);

    [Theory]
    [InlineData("5.9.4.0/pro_AVG_export.xyz", "5.9.4.0/test.gex")]
    [InlineData("5.9.4.0/pro_MOD_dat.xyz", "5.9.4.0/test.gex")]
    [InlineData("5.9.4.0/pro_MOD_syn.xyz", "5.9.4.0/test.gex")]
    [InlineData("6.0.1.1/MOD_dat.xyz", "6.0.1.1/test.gex")]
    [InlineData("6.0.1.1/MOD_syn.xyz", "6.0.1.1/test.gex")]
    [InlineData("6.1.0.0/pronode_AVG_export.xyz", "6.1.0.0/VTEM_Plus_2016_modified.gex")]
    [InlineData("6.1.0.0/MOD_dat.xyz", "6.1.0.0/VTEM_Plus_2016_modified.gex")]
    [InlineData("6.1.0.0/MOD_syn.xyz", "6.1.0.0/VTEM_Plus_2016_modified.gex")]
    [InlineData("6.2.1.0/AVG_export.xyz", "6.2.1.0/test.gex")]
    [InlineData("6.7.0.0/SCI_1_Pro3_MOD_dat_example_SCI_inversion_export.xyz", "5.9.4.0/test.gex")]
    [InlineData("6.7.0.0/SCI_1_Pro3_MOD_syn_example_SCI_inversion_export.xyz", "5.9.4.0/test.gex")]
    public void WorkbenchDataImportWithTheirGexAlone(string data, string system)
    {
        Assert.DoesNotContain(
            "times the size",
            Run("import-survey --system", Workbench(system), Workbench(data)).Said()
        );
        Checks.AtLeast(1, Run("invert --input survey").Number("inverted"), "soundings inverted");
    }

    // These come without a geometry file, so another's gate counts are changed to theirs.
    [Theory]
    [InlineData("aarhus-workbench/6.7.0.0/AVG_export_example_averagde_data_export.xyz", 32)]
    [InlineData("aarhus-workbench/6.7.0.0/RAW_export_example_raw_data_export.xyz", 32)]
    [InlineData("skytem-xyz/2022.02.test.xyz", 36)]
    public void LaterExportsAndASkyTemDeliveryImport(string data, int highGates)
    {
        string gex = File.ReadAllText(Workbench("5.9.4.0/test.gex"))
            .Replace("NoGates=28", "NoGates=24", StringComparison.Ordinal)
            .Replace("NoGates=37", $"NoGates={highGates}", StringComparison.Ordinal);
        Assert.DoesNotContain(
            "times the size",
            Run("import-survey --crs 32632 --system", Write("s.gex", gex), Places.Shared("data/formats/" + data)).Said()
        );
        Assert.Contains(Table("survey")["m2_z_08"], datum => datum < 0);
        Assert.Contains(Table("survey")["m1_z_sd_03"], noise => noise > 0);
    }

    [Fact]
    public void BookpurnongSkyTemKeepsItsGatesInPlaceAndFits()
    {
        Run(
            "import-survey --crs 28354 --system",
            Systems.Example("bookpurnong-skytem"),
            Places.Shared("data/tdem/bookpurnong-skytem-2006/SK655CS_Bookpurnong_ZX_HM_TxInc_newDTM.txt")
        );
        Assert.Equal(
            (5611, 1660, 0),
            (
                Table("survey").Rows.Length,
                Table("survey")["elevation"].Count(double.IsNaN),
                Table("survey")["z_24"].Count(double.IsNaN)
            )
        );
        Checks.AtMost(3, Run("invert --input survey --where fid%40=0").Number("phi_d_median"), "median Φd");
    }

    [Fact]
    public void WisconsinImportsWithItsNoiseColumns()
    {
        string description = File.ReadAllText(
            Places.Shared("data/tdem/wisconsin-skytem-2021/skytem_processed_data.yml")
        );
        string System(string moment, int frequency, double ramp) =>
            Write(
                $"{moment}.toml",
                $"base_frequency = {frequency}\noutput = 'dB/dt'\nloop_radius = 10.4\nwaveform = [[{-0.2 / frequency}, "
                    + $"0], [0, 1], [{ramp}, 0]]\n"
                    + "windows = "
                    + $"{Regex.Match(description, moment + @"_gate_times:.*?bounds:\s*(\[\[.*?\]\])", RegexOptions.Singleline).Groups[1].Value}\ngeometry = {{ txrx_dx = -13.3, txrx_dz = 2 }}"
            );
        Run(
            "import-survey --crs 3071",
            "--system",
            System("lm", 210, 8e-6),
            "--system",
            System("hm", 75, 4e-5),
            Places.Shared("data/tdem/wisconsin-skytem-2021/skytem_processed_data.csv")
        );
        Table survey = Table("survey");
        Assert.Equal(
            (2000, -2.1904e-9, 7.51e-11, -3.1754e-11, "100101"),
            (
                survey.Rows.Length,
                survey["m1_z_03"][0],
                survey["m1_z_sd_03"][0],
                survey["m2_z_02"][0],
                survey.Texts("line")[0]
            )
        );
    }

    [Fact]
    public void UsgsResolveImportsWithItsGeoBipySystemAndFits()
    {
        Run(
            "import-survey --crs 32613 --system",
            Places.Shared("data/fdem/usgs-resolve-short-line/FdemSystem2.stm"),
            Places.Shared("data/fdem/usgs-resolve-short-line/Resolve_small.txt")
        );
        Assert.Equal([145.3, 435.8, 260.6, 875.1, 1502.7, 1516.9], Table("survey").Array("ip", 0));
        Checks.AtMost(1.5, Run("invert --input survey").Number("phi_d_median"), "median Φd");
    }
}
