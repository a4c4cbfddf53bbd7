using GisAem.GeoEngine;
using NetTopologySuite.Geometries;

namespace GisAem.Storage.Coordinates;

/// <summary>
/// Moves coordinates between systems. A change of datum uses the most accurate EPSG Helmert shift that covers each point,
/// directly or by way of WGS 84, and is announced; where there is none it is refused. Use one instance a thread.
/// </summary>
internal sealed class Reprojection
{
    private const int Wgs84 = 4326;
    private readonly CoordinateSystem _from,
        _to;
    private readonly Projection _source,
        _target;
    private readonly Action<string> _announce;
    private readonly DatumShift[][][]? _routes;
    private readonly HashSet<string> _announced = [];

    public Reprojection(CoordinateSystem from, CoordinateSystem to, Action<string> announce)
    {
        (_from, _to, _announce) = (from, to, announce);
        _source = Projection.TryCreate(from) ?? throw Refusal($"the projection of {from} is not supported");
        _target = Projection.TryCreate(to) ?? throw Refusal($"the projection of {to} is not supported");
        int source = (int)_source.Geographic.AuthorityCode,
            target = (int)_target.Geographic.AuthorityCode;
        if (source > 0 && target > 0 ? source == target : _source.Geographic.Name == _target.Geographic.Name)
            return;
        if (!_source.InDegreesFromGreenwich || !_target.InDegreesFromGreenwich)
            throw NoShift();
        _routes =
        [
            [DatumShift.Between(source, target)],
            [DatumShift.Between(source, Wgs84), DatumShift.Between(Wgs84, target)],
        ];
    }

    public (double X, double Y) Apply(double x, double y)
    {
        var (longitude, latitude) = _source.ToGeographic(x, y);
        if (_routes is not null && double.IsFinite(longitude + latitude))
        {
            var position = DatumShift.ToGeocentric(longitude, latitude, _source.Geographic.HorizontalDatum.Ellipsoid);
            foreach (DatumShift shift in Route(longitude, latitude))
            {
                position = shift.Apply(position);
                if (_announced.Add(shift.Name))
                {
                    _announce(
                        $"Changed datum by EPSG's '{shift.Name}', which is good to about {Math.Max(shift.Accuracy, 0.01):G2} m."
                    );
                }
            }
            (longitude, latitude) = DatumShift.ToGeographic(position, _target.Geographic.HorizontalDatum.Ellipsoid);
        }
        var (easting, northing) = _target.FromGeographic(longitude, latitude);
        return double.IsFinite(easting + northing)
            ? (easting, northing)
            : throw Refusal($"the position ({x:G9}, {y:G9}) lies outside them");
    }

    public Geometry Apply(Geometry geometry)
    {
        Geometry moved = geometry.Copy();
        moved.Apply(new Mover(this));
        return moved;
    }

    private DatumShift[] Route(double longitude, double latitude)
    {
        // A little slack takes in coasts and borders; the nearest shift is better there than none.
        foreach (double margin in (ReadOnlySpan<double>)[0, 2])
        {
            foreach (DatumShift[][] legs in _routes!)
            {
                DatumShift[] route =
                [
                    .. legs.Select(leg => Array.Find(leg, shift => shift.Area.Contains(longitude, latitude, margin)))
                        .OfType<DatumShift>(),
                ];
                if (route.Length == legs.Length)
                    return route;
            }
        }
        throw NoShift();
    }

    private InputException NoShift() =>
        Refusal(
            $"no datum shift from {_source.Geographic.Name} to {_target.Geographic.Name} is known where the data lie"
        );

    private InputException Refusal(string reason) =>
        new(
            $"Cannot reproject from {_from} to {_to}: {reason}. Check the coordinate system, or reproject the layer in QGIS first."
        );

    private sealed class Mover(Reprojection reprojection) : ICoordinateSequenceFilter
    {
        public bool Done => false;

        public bool GeometryChanged => true;

        public void Filter(CoordinateSequence sequence, int i)
        {
            var (x, y) = reprojection.Apply(sequence.GetX(i), sequence.GetY(i));
            sequence.SetX(i, x);
            sequence.SetY(i, y);
        }
    }
}
