using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Storage;
using GisAem.Storage.Coordinates;
using NetTopologySuite.Geometries;

namespace GisAem.Processing.Tools.Import;

/// <summary>The limits on where imported bores may lie. A bore must be inside all that are given.</summary>
/// <param name="Around">A layer whose extent, with a margin, is a limit.</param>
internal sealed record BoreArea(LayerSource? Around, LayerSource? Mask, Envelope? Extent)
{
    /// <summary>Metres around that layer's extent.</summary>
    public const double Margin = 1000;

    // A share of the area's size, since its straight edges bend in another projection.
    private const double BendAllowance = 0.02;

    /// <summary>The area in the system of the bores; null if there is no limit.</summary>
    public Geometry? In(CoordinateSystem crs, Inputs inputs)
    {
        Envelope? around = Around is null ? null : ExtentWithMargin(inputs.Layer(Around, crs).InMetres());
        Geometry? mask = inputs.Area(Mask, crs);
        return Narrowed(Narrowed(mask, around), Extent);
    }

    /// <summary>A rectangle in Jupiter's own system that covers the area; null if there is no limit.</summary>
    /// <param name="crs">The system of the bores, in which <see cref="Extent"/> is given.</param>
    public Envelope? BoundsInJupiter(CoordinateSystem crs, ToolContext context)
    {
        if (In(crs, context.Inputs)?.Envelope is not { } rectangle)
            return null;

        if (!crs.SameAs(Jupiter.Crs))
            rectangle = new Reprojection(crs, Jupiter.Crs, context.Note).Apply(rectangle);

        Envelope bounds = rectangle.EnvelopeInternal.Copy();
        bounds.ExpandBy(BendAllowance * bounds.MaxExtent);
        return bounds;
    }

    private static Envelope ExtentWithMargin(InputLayer layer)
    {
        Envelope extent = new();
        foreach (Feature row in layer.Read(columns: []))
        {
            if (row.Geometry is not null)
                extent.ExpandToInclude(row.Geometry.EnvelopeInternal);
        }

        extent.ExpandBy(Margin);
        return extent;
    }

    private static Geometry? Narrowed(Geometry? area, Envelope? limit)
    {
        if (limit is null)
            return area;

        Geometry rectangle = GeometryFactory.Default.ToGeometry(limit);
        return area is null ? rectangle : area.Intersection(rectangle);
    }
}
