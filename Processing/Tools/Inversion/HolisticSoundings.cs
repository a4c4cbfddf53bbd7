using GisAem.GeoEngine.Conditioning;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Holistic;
using GisAem.GeoEngine.Inversion;
using GisAem.Processing.Schema;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>
/// Streams a survey's soundings for a holistic inversion: filtered along the lines, with height spikes set aside.
/// </summary>
/// <param name="filterLength">In soundings; 1 filters nothing.</param>
internal sealed class HolisticSoundings(PreparedSurvey survey, SurveyTrack track, int filterLength)
{
    private readonly int _window = filterLength % 2 == 0 ? filterLength + 1 : filterLength;

    /// <summary>
    /// Every row, as a fit of the secondary field alone. It holds one stretch of line in memory at a time.
    /// </summary>
    public IEnumerable<TrackedRow> Rows() => Stretches().SelectMany(Filtered);

    /// <summary>
    /// What the inversion fits: every so many of the rows that have a position, less those that cannot be modelled.
    /// </summary>
    /// <param name="places">The calibration of each point of the track.</param>
    public IEnumerable<HolisticSample> Samples(CalibrationPlace[] places, int every)
    {
        IForwardModel forward = survey.Recipe.CreateModel();
        int elevation = survey.Layer.Info.IndexOf(SoundingColumns.Elevation);
        foreach (var (feature, sounding, point) in Rows())
        {
            if (point is not { } index || index % every != 0)
                continue;
            if ((sounding.Fault ?? forward.FaultOf(sounding.Geometry)) is not null)
                continue;
            yield return new HolisticSample(
                track.Points.Eastings[index],
                track.Points.Northings[index],
                ToSingles(sounding.Secondary),
                ToSingles(sounding.Noise)
            )
            {
                Elevation = elevation < 0 ? double.NaN : feature.Values[elevation].Number,
                Geometry = sounding.Geometry,
                Place = places[index],
            };
        }
    }

    private static float[] ToSingles(double[] values) => Array.ConvertAll(values, value => (float)value);

    private IEnumerable<List<TrackedRow>> Stretches()
    {
        List<TrackedRow> stretch = [];
        int nextPoint = 0;
        foreach (SurveyRow row in survey.SecondaryRows())
        {
            int? point = row.Feature.Geometry is null ? null : nextPoint++;
            if (_window == 1 || point is null || track.StartsStretch(point.Value))
            {
                yield return stretch;
                stretch = [];
            }
            stretch.Add(new TrackedRow(row.Feature, SetAsideIfSpike(row.Sounding, point), point));
        }
        yield return stretch;
    }

    private List<TrackedRow> Filtered(List<TrackedRow> stretch)
    {
        if (_window > 1)
            LineFilter.Apply([.. stretch.Select(row => row.Sounding.Secondary)], _window);
        return stretch;
    }

    // A height that is not above zero keeps the forward model's own, plainer reason.
    private Sounding SetAsideIfSpike(Sounding sounding, int? point)
    {
        bool isSpike =
            point is { } index && track.HeightSpikes[index] && sounding.Geometry[GeometryElement.TxHeight] > 0;
        return isSpike ? sounding with { Fault = sounding.Fault ?? Status.HeightSpike.Text } : sounding;
    }
}

/// <summary>A row of a survey with its sounding.</summary>
/// <param name="Point">Its index in the survey's track; null if it has no position.</param>
internal sealed record TrackedRow(Feature Feature, Sounding Sounding, int? Point);
