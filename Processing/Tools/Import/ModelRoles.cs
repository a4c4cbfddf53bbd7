using GisAem.FileFormats.Tables;
using GisAem.Processing.Schema;

namespace GisAem.Processing.Tools.Import;

/// <summary>What other programs call the columns of their models.</summary>
internal static class ModelRoles
{
    public const string Conductivity = "conductivity",
        Resistivity = "resistivity",
        Uncertainty = "uncertainty",
        Misfit = "phi_d",
        Residual = "residual";
    public const string Thickness = "thickness",
        Top = "depth_top",
        Bottom = "depth_bottom",
        Centre = "depth_centre",
        TopElevation = "elevation_top";

    public static string[] Layering => [Thickness, Top, Bottom, TopElevation, Centre];

    public static IEnumerable<string> Names =>
        [
            .. FileImport.LocationRoles,
            Conductivity,
            Resistivity,
            .. Layering,
            Uncertainty,
            ColumnNames.DepthOfInvestigation,
            Misfit,
            Residual,
        ];

    /// <summary>Returns whether the file seems to hold models.</summary>
    public static bool Propose(RoleMap roles)
    {
        if (!roles.Mentions(Conductivity) && !roles.Mentions(Resistivity))
        {
            Named(
                Resistivity,
                "rho_i rho resistivity resistivity_ohmm res meanres log10_rho log_rho log10_resistivity log_resistivity"
            );
            if (!roles.Mentions(Resistivity))
            {
                Named(
                    Conductivity,
                    "conductivity cond conductivity_msm conductivity_sm sigma_i sigma con conductivity_log10 log10_conductivity log_conductivity"
                );
            }
        }
        if (!roles.Mentions(Conductivity) && !roles.Mentions(Resistivity))
            return false;
        bool rowPerLayer = (roles.Array(Conductivity) ?? roles.Array(Resistivity))?.Columns.Count == 1;
        if (rowPerLayer || !Layering.Any(roles.Mentions))
        {
            if (!rowPerLayer)
            {
                Named(
                    Thickness,
                    "thickness thick thk thickness_m thickness_ft thick_ft thk_ft layer_thickness thick_01 thick_1 thk_1 thickness_1"
                );
            }
            Layers(
                Top,
                "depth_top dep_top depth_top_m dep_top_m depth_top_ft dep_top_ft layer_top_depth top_depth top intvbegin depth_from"
            );
            Layers(
                Bottom,
                "depth_bottom dep_bot depth_bottom_m dep_bot_m depth_bottom_ft dep_bot_ft layer_bottom_depth bottom_depth bottom intvend depth_to"
            );
            Layers(TopElevation, "elevation_top layer_top_elevation elevation_interface elev_top elev");
            Layers(Centre, "depth_centre depth_center layer_depth depth_mid");
        }
        Named(
            Uncertainty,
            "rho_i_std rho_std cond_sd conductivity_uncertainty resistivity_uncertainty conductivity_std sigma_i_std sigma_std"
        );
        roles.ProposeNamed(
            ColumnNames.DepthOfInvestigation,
            "doi doi_standard depth_of_investigation doi_lower doi_conservative doi_upper"
        );
        roles.ProposeNamed(Misfit, "phi_d misfit");
        if (!roles.Mentions(Misfit))
            roles.ProposeNamed(Residual, "resdata residual resi1 rms");
        return true;

        void Layers(string role, string names)
        {
            if (rowPerLayer || !Layering.Any(roles.Mentions))
                Named(role, names);
        }

        void Named(string role, string names) =>
            roles.Propose(
                role,
                Source.From(
                    names
                        .Split(' ')
                        .Select(name => roles.Table.Field(name))
                        .OfType<SourceField>()
                        .Where(field => !roles.TakenByUser(field))
                        .OrderByDescending(field => field.IsArray)
                        .FirstOrDefault()
                )
            );
    }
}
