using GisAem.GeoEngine.Boreholes;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Schema;

namespace GisAem.Processing.Tools.Boreholes;

/// <summary>A logged bore beside its nearest model.</summary>
/// <param name="IsConstraint">Whether its log shaped the models.</param>
/// <param name="Nearest">Null if no model is in reach, as is the model then.</param>
internal sealed record ComparedBore(StoredLog Stored, bool IsConstraint, Neighbour? Nearest, ModelPoint? Model)
{
    public ComparedLog Result { get; init; } = ComparedLog.None;

    public string Id => Stored.Id;

    /// <summary>Bores of the two roles are summed up apart, since a constraint is no test of the models.</summary>
    public string Role => IsConstraint ? ComparisonColumns.ConstraintRole : ComparisonColumns.IndependentRole;

    /// <summary>The share of the logged layers that lie from P10 to P90; NaN unless the model is a posterior.</summary>
    public double ShareInBand => Model?.Band is { } band ? Result.ShareWithin(band.P10, band.P90) : double.NaN;

    /// <summary>Whether it can be compared, or else why not.</summary>
    public Status Status
    {
        get
        {
            if (Stored.Log is null)
                return Status.NoUsableSamples;
            if (Stored.Collar is null)
                return Status.NoCollar;
            return Model is null ? Status.NoSoundingInReach : Status.Ok;
        }
    }
}
