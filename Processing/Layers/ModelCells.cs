using GisAem.Processing.Schema;

namespace GisAem.Processing.Layers;

/// <summary>Where a model, and the facts of its sounding, are among a row's values.</summary>
/// <param name="picker">Is given those columns. Any fact that the layer lacks reads as null.</param>
internal sealed class ModelCells(ColumnPicker picker, EarthColumns earth)
{
    public int Line { get; } = picker.Optional(SoundingColumns.Line);

    public int Fiducial { get; } = picker.Optional(SoundingColumns.Fiducial);

    public int Elevation { get; } = picker.Optional(SoundingColumns.Elevation);

    public int DepthOfInvestigation { get; } = picker.Optional(ModelColumns.DepthOfInvestigation);

    public int Misfit { get; } = picker.Optional(ModelColumns.Misfit);

    public int Flags { get; } = picker.Optional(Schema.Flags.Column);

    /// <summary>The layers' cells come last, so that a caller can add their deviations right after them.</summary>
    public Range Conductivities { get; } = picker.Add(earth.Conductivities);

    public Range Thicknesses { get; } = picker.Add(earth.Thicknesses);
}
