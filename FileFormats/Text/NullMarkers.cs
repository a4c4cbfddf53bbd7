using System.Runtime.CompilerServices;

namespace GisAem.FileFormats.Text;

/// <summary>
/// Numbers that stand for "no value": those that were stated, and the customary ones that files use without saying
/// so. They match on the number, never on its digits. An instance counts what it assumed in one pass over a file.
/// </summary>
internal sealed class NullMarkers(IEnumerable<double> stated)
{
    // Nothing that a survey measures is this large, in either sign.
    private const double Huge = 1e30;

    // Every customary marker that is not huge lies below this.
    private const double CustomaryCeiling = -999;

    private const int MostReported = 5;

    private static readonly HashSet<double> Customary = [-999.25, -9999.25, -9999, .. RunsOfNines()];

    private readonly double[] _stated = [.. stated];
    private readonly SortedDictionary<double, long> _assumedCounts = [];

    /// <summary>Whether a number means "no value". An ordinary number costs only a few comparisons.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Matches(double value) =>
        (_stated.Length > 0 || value is < CustomaryCeiling or >= Huge) && IsMarker(value);

    /// <summary>Says which numbers were taken for markers without being stated, and how often.</summary>
    public void Report(string path, Action<string> note)
    {
        if (_assumedCounts.Count == 0)
            return;

        IEnumerable<string> markers = _assumedCounts
            .Take(MostReported)
            .Select(marker => $"{Numbers.Format(marker.Key)} ({marker.Value:N0} cells)");
        note($"'{Path.GetFileName(path)}': took {string.Join(", ", markers)} to mean no value.");
    }

    /// <summary>−999.9, −9999.99, −99999 and the like, with three to nine nines before the point.</summary>
    private static IEnumerable<double> RunsOfNines()
    {
        const int VariantsOfEach = 7;
        for (int wholeDigits = 3; wholeDigits <= 9; wholeDigits++)
        {
            // A bare −999 is not taken for a marker, and −9999 is listed by itself.
            int fewestDecimals = wholeDigits < 5 ? 1 : 0;
            for (int decimals = fewestDecimals; decimals < fewestDecimals + VariantsOfEach; decimals++)
                yield return -(Math.Pow(10, wholeDigits + decimals) - 1) / Math.Pow(10, decimals);
        }
    }

    private bool IsMarker(double value)
    {
        if (_stated.AsSpan().Contains(value))
            return true;

        bool isCustomary = Math.Abs(value) >= Huge || (value < CustomaryCeiling && Customary.Contains(value));
        if (isCustomary)
            _assumedCounts[value] = _assumedCounts.GetValueOrDefault(value) + 1;
        return isCustomary;
    }
}
