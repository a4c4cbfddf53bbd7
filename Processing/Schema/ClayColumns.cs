using GisAem.Storage;

namespace GisAem.Processing.Schema;

/// <summary>
/// The columns of a clay model's translator, and of its fit to the bores. The translator turns resistivity into clay
/// fraction: ground is clay below one cut-off, and free of it above another. The two are stored at a lattice of nodes.
/// </summary>
internal static class ClayColumns
{
    // The interval of a node or of an observation. They are elevations if the top is the larger, and otherwise depths.
    public static readonly Column Top = BoreholeColumns.Top;
    public static readonly Column Bottom = BoreholeColumns.Bottom;

    // A node: its two cut-offs, and their uncertainty as factors.
    public static readonly Column LowerCutoff = NewColumn.Real("m_low", Units.OhmMetres);
    public static readonly Column UpperCutoff = NewColumn.Real("m_up", Units.OhmMetres);
    public static readonly Column LowerFactor = NewColumn.Real("m_low_factor");
    public static readonly Column UpperFactor = NewColumn.Real("m_up_factor");

    // An observation: the clay fraction in one interval of one bore, by its log and by the survey.
    public static readonly Column Logged = NewColumn.Real("log");
    public static readonly Column Predicted = NewColumn.Real("predicted");
    public static readonly Column Deviation = NewColumn.Real("sd");
    public static readonly Column Residual = NewColumn.Real("residual");

    // The same fraction with the bore left out: by the model, by one uniform translator, and by the other bores.
    public static readonly Column LeftOut = NewColumn.Real("left_out");
    public static readonly Column LeftOutUniform = NewColumn.Real("left_out_uniform");
    public static readonly Column LeftOutBoresAlone = NewColumn.Real("left_out_bores_alone");

    // A bore: how many observations it has, the root mean square of their residuals, and the mean excess of the
    // predictions.
    public static readonly Column Intervals = NewColumn.Whole("intervals");
    public static readonly Column Misfit = NewColumn.Real("r_dat");
    public static readonly Column Bias = NewColumn.Real("bias");
}
