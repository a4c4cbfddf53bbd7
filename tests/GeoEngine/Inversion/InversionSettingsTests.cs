using GisAem.FileFormats.Systems;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Inversion;
using GisAem.Tests.Support;

namespace GisAem.Tests.GeoEngine.Inversion;

/// <summary>A user of the library gets the defaults that a user of the tool gets.</summary>
public sealed class InversionSettingsTests : Scratch
{
    private const int Soundings = 12;
    private const double NoisePercent = 3;

    [Theory]
    [InlineData("tempest-25hz", 0.01, Component.X, Component.Z)]
    [InlineData("helicopter-hm", 1e-14, Component.Z)]
    [InlineData("resolve", 5, Component.Ip, Component.Q)]
    public void TheEnginesDefaultsGiveTheModelsOfInvert(string name, double noiseFloor, params Component[] components)
    {
        Run($"simulate --system {name} --soundings {Soundings}");
        Table survey = Table("survey");
        EmSystem[] systems = [SystemFiles.Load(name, folder: "", fileRead: _ => { })[0].System];
        Channel[] channels = [.. components.Select(component => new Channel(0, component))];
        Instrument instrument = Instrument.Of(systems);
        InversionSettings defaults = InversionSettings.For(systems, channels, instrument.MeasuresOnTime);
        SoundingInverter inverter = new(instrument.CreateModel(channels), defaults);

        // Left to itself, the tool would deepen the layers as far as this survey sees.
        double depth = Layering.DepthFor(systems);
        Run($"invert --input survey --noise-percent {NoisePercent} --noise-floor {noiseFloor} --depth {depth}");

        Table models = Table("models");
        Assert.Equal(Soundings, models.Rows.Length);
        for (int row = 0; row < Soundings; row++)
        {
            Sounding sounding = ReadSounding(survey, row, instrument, components, noiseFloor);
            LayeredEarth ofLibrary = inverter.Invert(sounding).Model!.Earth;
            LayeredEarth ofTool = models.Earth(row);
            Assert.Equal(0, ofLibrary.Thicknesses.Minus(ofTool.Thicknesses).LargestSize());
            Assert.Equal(0, ofLibrary.Conductivities.Minus(ofTool.Conductivities).LargestSize());
        }
    }

    private static Sounding ReadSounding(
        Table survey,
        int row,
        Instrument instrument,
        Component[] components,
        double noiseFloor
    )
    {
        List<double> secondary = [];
        List<double> primary = [];
        foreach (Component component in components)
        {
            string stem = component.ToString().ToLowerInvariant();
            secondary.AddRange(survey.Array(stem, row));

            double field = instrument.MeasuresOnTime ? survey[$"primary_{stem}"][row] : 0;
            foreach (double share in instrument.PrimaryShares(system: 0))
                primary.Add(share * field);
        }

        SoundingGeometry geometry = Systems.Geometry([.. SoundingGeometry.Names.Select(name => survey[name][row])]);
        double[] noise = [.. secondary.Select(value => double.Hypot(noiseFloor, NoisePercent / 100 * value))];
        return new Sounding(geometry, [.. secondary], [.. primary], noise);
    }
}
