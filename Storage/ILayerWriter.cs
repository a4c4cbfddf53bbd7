using NetTopologySuite.Geometries;

namespace GisAem.Storage;

/// <summary>Takes the rows of a new layer. Their keys count from 1, in the order in which they are added.</summary>
internal interface ILayerWriter
{
    /// <summary>The rows added so far.</summary>
    long Count { get; }

    /// <summary>
    /// Adds a row, with a value for each of the layer's columns. An empty geometry is stored as none.
    /// </summary>
    void Add(Geometry? geometry, ReadOnlySpan<Value> values);
}
