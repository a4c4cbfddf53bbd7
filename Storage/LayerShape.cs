namespace GisAem.Storage;

/// <summary>What a layer's rows have for geometry; a table has none, and a grid has cells instead of rows.</summary>
internal enum LayerShape
{
    Table,
    Points,
    Lines,
    Polygons,
    Mixed,
    Grid,
}
