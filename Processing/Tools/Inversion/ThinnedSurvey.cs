using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Schema;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>Streams a survey's rows, thinned along its lines.</summary>
/// <param name="spacing">Metres.</param>
internal sealed class ThinnedSurvey(PreparedSurvey survey, double spacing)
{
    /// <summary>
    /// Soundings that are culled or have no data are thinned apart from the others, so that none of them takes the
    /// place of a good one, and a culled stretch still shows. One without a position stays.
    /// </summary>
    public IEnumerable<SurveyRow> Rows()
    {
        int lineColumn = survey.Layer.Info.IndexOf(SoundingColumns.Line);
        LineThinning ofGood = new(spacing);
        LineThinning ofBad = new(spacing);
        foreach (SurveyRow row in survey.Rows())
        {
            bool isGood = row.Sounding.Fault is null && row.Sounding.Secondary.Any(double.IsFinite);
            string line = lineColumn < 0 ? "" : row.Feature.Values[lineColumn].ToString();
            if (row.Feature.Position() is not { } point || (isGood ? ofGood : ofBad).Takes(line, point.X, point.Y))
                yield return row;
        }
    }
}
