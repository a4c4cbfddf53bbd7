using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Simulation;
using GisAem.Processing.Layers;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Storage;
using GisAem.Storage.Coordinates;
using NetTopologySuite.Geometries;

namespace GisAem.Processing.Tools.Simulation;

/// <summary>
/// Writes a simulated survey, its true models and its true calibration. Each is an output of its own, so that a tool
/// can take or replace one without the others.
/// </summary>
internal sealed class SimulatedLayers(SimulatedSurvey survey, string output, ILayerSink sink)
{
    // The colours of the truth are fitted to a square of this many places a side, so many metres apart.
    private const int ColourSampleSide = 20;
    private const int ColourSampleSpacing = 180;

    private readonly SurveyLayout _layout = new(survey.Instrument.Systems);
    private readonly CoordinateSystem _crs = CoordinateSystem.FromEpsg(survey.Site.Epsg)!;

    /// <summary>Starts the layer of true models and geometry, and returns what writes one sounding to it.</summary>
    public Action<FlownSounding> OpenTruth()
    {
        int layers = survey.Site.Geology(0, 0).Earth.Count;
        Sheet<FlownSounding> sheet = LocatedSheet();
        sheet.Add(BasementColumns.Depth, flown => flown.Sounding.Truth.BasementDepth);
        sheet.Add(ModelColumns.Conductivity.Members(layers), flown => flown.Sounding.Truth.Earth.Conductivities);
        sheet.Add(ModelColumns.Thickness.Members(layers - 1), flown => flown.Sounding.Truth.Earth.Thicknesses);
        foreach (GeometryElement element in SoundingGeometry.Elements)
            sheet.Add(SoundingColumns.Geometry(element), flown => flown.Sounding.Actual[element]);

        string style = LayerStyles.ByValue(BasementColumns.Depth, SampleBasementDepths(), Ramp.Depth);
        return sheet.Open(sink, LayerKind.Models.Main(output + "_truth", _crs) with { Style = style });
    }

    /// <summary>Starts the survey as it was measured, and returns what writes one sounding to it.</summary>
    public Action<FlownSounding> OpenSurvey()
    {
        Sheet<FlownSounding> sheet = LocatedSheet();
        foreach (GeometryElement element in SoundingGeometry.Elements)
            sheet.Add(SoundingColumns.Geometry(element), flown => flown.Sounding.Measured[element]);

        IEnumerable<Column> data = survey.Instrument.Channels.SelectMany(channel =>
            _layout.Data(channel).Members(_layout.Windows(channel))
        );
        sheet.Add(data, flown => flown.Sounding.Secondary);
        sheet.Add(survey.Instrument.ChannelsWithPrimary.Select(_layout.Primary), flown => flown.Primary);

        LayerInfo layer = _layout.StoreIn(LayerKind.Survey.Main(output, _crs));
        return sheet.Open(sink, layer with { Style = LayerStyles.Soundings });
    }

    /// <summary>Writes the calibration errors that the survey was given, if it was given any.</summary>
    public void WriteCalibration()
    {
        if (survey.Errors is not { } errors)
            return;

        string[] days = [.. Enumerable.Range(0, errors.Layout.Days).Select(Timetable.DateOf)];
        CalibrationTable table = new(errors.Layout, [.. _layout.Coils!.Abscissae], days, survey.Timetable.BiasKnots());
        table.Write(sink, LayerKind.Calibration.Main(output + "_calibration"), errors.Parameters);
    }

    private static Sheet<FlownSounding> LocatedSheet()
    {
        Sheet<FlownSounding> sheet = new() { Geometry = flown => new Point(flown.Easting, flown.Northing) };
        sheet.Add(SoundingColumns.Line, flown => flown.Time.Line);
        sheet.Add(SoundingColumns.Fiducial, flown => flown.Time.Fiducial);
        sheet.Add(SoundingColumns.Flight, flown => flown.Time.Flight);
        sheet.Add(SoundingColumns.Date, flown => flown.Time.Date);
        sheet.Add(SoundingColumns.Elevation, flown => flown.Elevation);
        return sheet;
    }

    private IEnumerable<double> SampleBasementDepths()
    {
        for (int row = 0; row < ColourSampleSide; row++)
        {
            for (int column = 0; column < ColourSampleSide; column++)
                yield return survey.Site.Geology(column * ColourSampleSpacing, row * ColourSampleSpacing).BasementDepth;
        }
    }
}
