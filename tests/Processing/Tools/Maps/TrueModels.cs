using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Tools.Maps;

/// <summary>A workspace with the true models of the simulated palaeochannel, so that right answers are known.</summary>
public abstract class TrueModels : Scratch
{
    // Where the simulation puts the origin of its geology.
    protected const double West = 480_000;
    protected const double South = 6_050_000;

    protected TrueModels() => Run("simulate --soundings 1600 --sounding-spacing 50");
}
