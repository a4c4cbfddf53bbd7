using GisAem.FileFormats.Tables;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Numerics;
using GisAem.Processing.Layers;
using GisAem.Processing.Schema;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Import;

/// <summary>Plans the columns that place a survey's transmitter and receiver, in metres and degrees.</summary>
/// <param name="sample">Rows by which to judge signs.</param>
internal sealed class GeometryColumns(RoleMap roles, SourceRow[] sample, IMessages messages)
{
    private readonly OrderedDictionary<GeometryElement, PlannedColumn> _planned = [];

    /// <summary>The columns that <see cref="Plan"/> found a source for.</summary>
    public IEnumerable<PlannedColumn> Planned => _planned.Values;

    /// <summary>
    /// Takes each element from its column, or else from --geometry or the system's description. One that has none of
    /// these is zero, unless the survey cannot do without it.
    /// </summary>
    public void Plan(SurveyLayout layout, SurveyImportSettings settings, bool towedBird)
    {
        Dictionary<GeometryElement, double> fixedValues = new(layout.Systems[0].NominalGeometry);
        foreach (var (element, value) in settings.FixedGeometry)
            fixedValues[element] = value;

        foreach (GeometryElement element in SoundingGeometry.Elements)
        {
            string role = Role.Of(element);
            bool placesBird = towedBird && element is GeometryElement.Dx or GeometryElement.Dz;
            if (placesBird)
                PutBehindAndBelow(role);

            Column column = SoundingColumns.Geometry(element);
            if (roles.One(role) is { } source)
                _planned[element] = new PlannedColumn(column, source, UnitOf(element, source, settings.HeightInFeet));
            else if (fixedValues.TryGetValue(element, out double value))
                _planned[element] = PlannedColumn.Fixed(column, value);
            else if (element == GeometryElement.TxHeight)
                throw roles.Missing(role, "the transmitter's height above ground");
            else if (placesBird)
                throw roles.Missing(role, $"the receiver's offset (or give a fixed one with --geometry {role}=NUMBER)");
        }

        // Coil pairs have their separations in the system's description.
        if (layout.Coils is null)
            TellWhatIsTakenAsZero();
    }

    /// <summary>The separations that the contractor derived from the primary field, if the delivery has them.</summary>
    public List<PlannedColumn> PlanPrimarySeparations()
    {
        List<PlannedColumn> planned = [];
        AddIfDelivered(Role.PrimaryDx, SoundingColumns.PrimaryDx);
        AddIfDelivered(Role.PrimaryDz, SoundingColumns.PrimaryDz);
        return planned;

        void AddIfDelivered(string role, Column column)
        {
            PutBehindAndBelow(role);
            if (roles.One(role) is { } source)
                planned.Add(new PlannedColumn(column, source, Factor: 1));
        }
    }

    /// <summary>The geometry of a row of the first file, as planned.</summary>
    public SoundingGeometry Read(SourceRow row)
    {
        SoundingGeometry geometry = default;
        foreach (var (element, planned) in _planned)
            geometry[element] = planned.Read(roles.Table, row);
        return geometry;
    }

    private double UnitOf(GeometryElement element, RoleColumns source, bool heightInFeet)
    {
        if (SoundingGeometry.IsAngle(element))
            return 1;
        if (element == GeometryElement.TxHeight && heightInFeet)
            return LengthColumn.MetresPerFoot;
        return LengthColumn.UnitOf(roles.Table, source, messages);
    }

    // Older deliveries give the separations as distances, without their sign.
    private void PutBehindAndBelow(string role)
    {
        if (roles.One(role) is not { Proposed: true } source)
            return;

        if (Robust.Median(sample.Select(row => source.Number(roles.Table, row))) > 0)
        {
            roles.Negate(role);
            messages.Note($"Negated {source.Name}, since a towed receiver is behind and below the transmitter.");
        }
    }

    private void TellWhatIsTakenAsZero()
    {
        if (!_planned.ContainsKey(GeometryElement.Dx))
        {
            messages.Warn(
                "No column gives the receiver's position, so it is taken to be at the centre of the loop. "
                    + "If it is not, add --geometry txrx_dx=…,txrx_dz=… in metres."
            );
        }

        string[] zero = [.. SoundingGeometry.Elements.Except(_planned.Keys).Select(Role.Of)];
        if (zero.Length > 0)
            messages.Note($"Taken as zero, having no column: {string.Join(", ", zero)}.");
    }
}
