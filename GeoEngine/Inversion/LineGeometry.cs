using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>
/// The mean of the solved geometry on each flight line, from which a later run of a staged inversion starts.
/// </summary>
internal sealed class LineGeometry(IReadOnlyList<SolvedGeometry> solved)
{
    private readonly Dictionary<string, Sums> _sumsByLine = [];

    /// <summary>Counts one sounding's solved geometry towards its line.</summary>
    public void Add(string line, SoundingGeometry geometry)
    {
        if (!_sumsByLine.TryGetValue(line, out Sums? sums))
        {
            sums = new Sums(solved.Count);
            _sumsByLine[line] = sums;
        }

        sums.Count++;
        for (int i = 0; i < solved.Count; i++)
            sums.Elements[i] += geometry[solved[i].Element];
    }

    /// <summary>A measured geometry, with each solved element as near to its line's mean as its bound allows.</summary>
    public SoundingGeometry ReferenceFor(string line, SoundingGeometry measured)
    {
        if (!_sumsByLine.TryGetValue(line, out Sums? sums))
            return measured;

        SoundingGeometry reference = measured;
        for (int i = 0; i < solved.Count; i++)
        {
            double own = measured[solved[i].Element];
            double mean = sums.Elements[i] / sums.Count;
            reference[solved[i].Element] = Math.Clamp(mean, own - solved[i].Bound, own + solved[i].Bound);
        }
        return reference;
    }

    private sealed class Sums(int elements)
    {
        public int Count { get; set; }

        public double[] Elements { get; } = new double[elements];
    }
}
