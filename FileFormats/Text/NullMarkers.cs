using System.Runtime.CompilerServices;

namespace GisAem.FileFormats.Text;

/// <summary>Numbers that stand for "no value" in a file that does not declare them. They match on the number, never on its digits.</summary>
internal sealed class NullMarkers(IEnumerable<double> stated)
{
    private static readonly HashSet<double> Customary =
    [
        -999.25,
        -9999.25,
        -9999,
        .. Enumerable
            .Range(3, 7)
            .SelectMany(digits =>
                Enumerable
                    .Range(digits < 5 ? 1 : 0, 7)
                    .Select(decimals => -(Math.Pow(10, digits + decimals) - 1) / Math.Pow(10, decimals))
            ),
    ];

    private readonly double[] _stated = [.. stated];
    private readonly SortedDictionary<double, long> _assumed = [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Matches(double value) => (_stated.Length > 0 || value is < -999 or >= 1e30) && IsMarker(value);

    public void Report(string path, Action<string> note)
    {
        if (_assumed.Count > 0)
        {
            note(
                $"'{Path.GetFileName(path)}': took {string.Join(", ", _assumed.Take(5).Select(marker => $"{Numbers.Format(marker.Key)} ({marker.Value:N0} cells)"))} to mean no value."
            );
        }
    }

    private bool IsMarker(double value)
    {
        if (_stated.AsSpan().Contains(value))
            return true;
        if (!(Math.Abs(value) >= 1e30 || (value < -999 && Customary.Contains(value))))
            return false;
        _assumed[value] = _assumed.GetValueOrDefault(value) + 1;
        return true;
    }
}
