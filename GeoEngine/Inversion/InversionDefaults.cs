using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>
/// What an inversion does where nothing else is asked for. <see cref="InversionSettings.For"/> applies these.
/// </summary>
internal static class InversionDefaults
{
    /// <summary>The layers of a smooth model.</summary>
    public const int SmoothLayers = 30;

    /// <summary>The layers of a model whose thicknesses are solved.</summary>
    public const int FewLayers = 4;

    /// <summary>
    /// The most layers whose thicknesses can be solved. Such a fit starts from a smooth model, whose layers it merges.
    /// </summary>
    public const int MostBlockyLayers = SmoothLayers / 2;

    // The weight of vertical smoothness against the pull of the reference. Neither value is from a paper.
    public const double TimeDomainSmoothness = 1e4;
    public const double FrequencyDomainSmoothness = 100;

    // How far, in decades, a conductivity and a solved thickness are expected to lie from their references.
    public const double ReferenceDeviation = 1;
    public const double ThicknessDeviation = 1;

    /// <summary>Decades: about how far an induction log strays from the units that airborne data make of it.</summary>
    public const double FineLayering = 0.2;

    /// <summary>The pull of the geometry's reference, against 1 for that of the conductivities.</summary>
    public const double GeometryWeight = 0.1;

    // The bounds of a layer's conductivity, in S/m.
    public const double LowestConductivity = 1e-5;
    public const double HighestConductivity = 20;

    // A fit ends at this Φd, or when Φd keeps falling by less than this share, or after this many iterations.
    public const double TargetMisfit = 1;
    public const double LeastImprovement = 0.01;
    public const int MostIterations = 100;

    /// <summary>
    /// S/m. Data can prove a conductor but only limit a resistor, so a resistive reference adds least to them. The
    /// ground's own best half-space would carry a conductive cover down into its basement.
    /// </summary>
    public const double Reference = 0.005;

    /// <summary>The benchmark `truth` and the real sections favour it.</summary>
    public const Regularisation Regularisation = Inversion.Regularisation.Blocky;

    // How well solved geometry is known, in metres and in degrees.
    private const double PositionDeviation = 2;
    private const double AngleDeviation = 4;

    // How far it may move, in metres or degrees. Where the receiver's pitch was not measured, the rest is less certain
    // too.
    private const double UsualBound = 5;
    private const double LooseBound = 15;

    /// <summary>
    /// How the height is solved where a survey's own turns out to be wrong. Trees can cost many metres.
    /// </summary>
    public static SolvedGeometry DoubtedHeight => new(GeometryElement.TxHeight, Deviation: 3, LooseBound);

    /// <summary>
    /// The channels to fit, of those that a survey has. Y is left out, since it is weak and mostly shows the receiver's
    /// tilt. The same holds for X when the receiver sits on a helicopter's loop.
    /// </summary>
    /// <param name="withX">Whether the receiver is towed, or the amplitude of X and Z is to be fitted.</param>
    public static Channel[] Channels(Channel[] present, bool withX)
    {
        Channel[] chosen = Array.FindAll(present, channel =>
            channel.Component == Component.Z || (withX && channel.Component == Component.X)
        );
        return chosen.Length > 0 ? chosen : present;
    }

    /// <summary>The geometry to solve for: none, unless the total field is fitted.</summary>
    public static GeometryElement[] SolvedElements(IReadOnlyList<Channel> channels, bool totalField, bool amplitude)
    {
        if (!totalField)
            return [];

        // One component cannot tell three unknowns apart, and the amplitude does not see the receiver's pitch.
        bool hasX = channels.Any(channel => channel.Component == Component.X);
        bool hasZ = channels.Any(channel => channel.Component == Component.Z);
        return hasX && hasZ && !amplitude
            ? [GeometryElement.Dx, GeometryElement.Dz, GeometryElement.RxPitch]
            : [GeometryElement.Dx, GeometryElement.Dz];
    }

    /// <summary>An element of the geometry with its usual deviation and bound.</summary>
    /// <param name="loosely">Whether the total field is fitted for a receiver whose pitch was not measured.</param>
    public static SolvedGeometry Solved(GeometryElement element, bool loosely) =>
        new(
            element,
            SoundingGeometry.IsAngle(element) ? AngleDeviation : PositionDeviation,
            loosely ? LooseBound : UsualBound
        );

    /// <summary>
    /// The places among a sounding's data of X and Z in each window; null unless each system has just those two.
    /// </summary>
    public static (int X, int Z)[]? AmplitudePairs(IReadOnlyList<EmSystem> systems, IReadOnlyList<Channel> channels)
    {
        List<(int X, int Z)> pairs = [];
        int firstX = 0;
        foreach (IGrouping<int, Channel> system in channels.GroupBy(channel => channel.System))
        {
            if (system.ToArray() is not [{ Component: Component.X }, { Component: Component.Z }])
                return null;
            int windows = systems[system.Key].Count;
            for (int window = 0; window < windows; window++)
                pairs.Add((firstX + window, firstX + windows + window));
            firstX += 2 * windows;
        }
        return [.. pairs];
    }
}
