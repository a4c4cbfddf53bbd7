namespace GisAem.GeoEngine.Interpretation;

/// <summary>Something that sections can be cut through. Several threads may cut at once.</summary>
internal interface ISectionCutter
{
    /// <summary>Where sections go when no lines are drawn.</summary>
    SectionPath[] OwnPaths { get; }

    /// <summary>Metres between neighbours among those paths; NaN if they do not run side by side.</summary>
    double Spacing { get; }

    /// <summary>The most layers that a column has.</summary>
    int Layers { get; }

    /// <summary>The section along a path, in as many columns as the data warrant, up to a limit.</summary>
    Section Cut(SectionPath path, int mostColumns);
}
