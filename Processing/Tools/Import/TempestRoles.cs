using GisAem.FileFormats;
using GisAem.FileFormats.Tables;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.Processing.Layers;

namespace GisAem.Processing.Tools.Import;

/// <summary>
/// Recognises the columns of a TEMPEST delivery. CGG and Fugro count Z down, pitch nose up and yaw to the right, so
/// those are negated.
/// </summary>
/// <remarks>
/// A delivery may hold the windows as measured, or corrected for height, pitch, roll and geometry (HPRG), or both.
/// </remarks>
internal static class TempestRoles
{
    private const string MeasuredX = "EMX_NonHPRG";
    private const string MeasuredZ = "EMZ_NonHPRG";
    private const string CorrectedX = "EMX_HPRG";
    private const string CorrectedZ = "EMZ_HPRG";

    /// <summary>Whether a table has windows under TEMPEST's names.</summary>
    public static bool Recognises(SourceTable table) =>
        table.Field(MeasuredX, MeasuredZ, CorrectedX, CorrectedZ) is not null;

    /// <summary>Proposes the measured windows, unless there are none or the user chose the corrected ones.</summary>
    public static void Propose(RoleMap roles, IMessages messages)
    {
        bool hasMeasured = roles.Table.Field(MeasuredX, MeasuredZ) is not null;
        bool choseCorrected = roles.Each(Role.Z).Concat(roles.Each(Role.X)).Any(IsCorrected);
        if (hasMeasured && !choseCorrected)
        {
            ProposeMeasured(roles);
            return;
        }

        messages.Warn(
            "These windows are corrected to a standard geometry (HPRG), so that geometry is used. "
                + "The uncorrected windows give better models; ask the contractor for them."
        );
        ProposeCorrected(roles);
    }

    private static bool IsCorrected(RoleColumns? windows)
    {
        string name = Spelling.Plain(windows?.Name ?? "");
        return name == Spelling.Plain(CorrectedX) || name == Spelling.Plain(CorrectedZ);
    }

    private static void ProposeMeasured(RoleMap roles)
    {
        roles.ProposeField(Role.X, roles.Table.Field(MeasuredX));
        roles.ProposeField(Role.Z, roles.Table.Field(MeasuredZ), sign: -1);
        roles.ProposeNamed(Role.PrimaryOf(Role.X), "X_PrimaryField", "X_Primary");
        roles.ProposeNegated(Role.PrimaryOf(Role.Z), "Z_PrimaryField", "Z_Primary");

        roles.ProposeNamed(Role.Of(GeometryElement.Dx), "HSep_GPS", "HSep_PFEst", "HSep_Raw", "HSep");
        roles.ProposeNamed(Role.Of(GeometryElement.Dy), "TSep_GPS", "TSep");
        roles.ProposeNamed(Role.Of(GeometryElement.Dz), "VSep_GPS", "VSep_PFEst", "VSep_Raw", "VSep");
        roles.ProposeNamed(Role.PrimaryDx, "HSep_PFEst");
        roles.ProposeNamed(Role.PrimaryDz, "VSep_PFEst");

        roles.ProposeNegated(Role.Of(GeometryElement.TxPitch), "Tx_Pitch", "Pitch_Raw", "Pitch");
        roles.ProposeNamed(Role.Of(GeometryElement.TxRoll), "Tx_Roll", "Roll_Raw", "Roll");
        roles.ProposeNegated(Role.Of(GeometryElement.TxYaw), "Tx_Yaw");
        roles.ProposeNegated(Role.Of(GeometryElement.RxPitch), "Rx_Pitch");
        roles.ProposeNegated(Role.Of(GeometryElement.RxYaw), "Rx_Yaw");
    }

    private static void ProposeCorrected(RoleMap roles)
    {
        roles.ProposeField(Role.X, roles.Table.Field(CorrectedX));
        roles.ProposeField(Role.Z, roles.Table.Field(CorrectedZ), sign: -1);

        // An element with no standard column is settled too, so that its measured one is not proposed later.
        foreach (GeometryElement element in SoundingGeometry.Elements)
            roles.Settle(Role.Of(element), roles.Table.Field(StandardName(element)));
    }

    private static string StandardName(GeometryElement element) =>
        element switch
        {
            GeometryElement.TxHeight => "Tx_Height_Std",
            GeometryElement.Dx => "HSep_Std",
            GeometryElement.Dz => "VSep_Std",
            _ => SoundingGeometry.NameOf(element) + "_Std",
        };
}
