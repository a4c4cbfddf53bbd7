namespace GisAem.Processing.Parameters;

/// <summary>What a parameter holds, which decides its widget in QGIS. Its name is printed by <c>describe</c>.</summary>
internal enum ParameterKind
{
    Workspace,
    File,
    OutputFile,
    Folder,

    /// <summary>A layer of features.</summary>
    Layer,

    /// <summary>A layer, a grid or a stack of grids.</summary>
    Source,

    /// <summary>The name of a layer to write.</summary>
    Output,

    /// <summary>A column of one of the tool's layers.</summary>
    Field,

    /// <summary>An SQL condition.</summary>
    Expression,
    Number,
    Integer,
    Numbers,
    Text,
    Choice,
    Flag,
    Crs,
    Extent,

    /// <summary>An instrument, as a file or a built-in name.</summary>
    System,

    /// <summary>The roles of a file's columns.</summary>
    Columns,
}
