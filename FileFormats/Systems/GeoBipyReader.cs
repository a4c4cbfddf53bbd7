using GisAem.FileFormats.Text;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.FileFormats.Systems;

/// <summary>GeoBIPy's table of a frequency-domain system: a line of headings, and a row for each coil pair.</summary>
internal static class GeoBipyReader
{
    // A row is the frequency, and then the axis, moment, x, y and z of the transmitter and of the receiver.
    private const int Frequency = 0;
    private const int TransmitterAxis = 1;
    private const int TransmitterX = 3;
    private const int TransmitterY = 4;
    private const int ReceiverAxis = 6;
    private const int ReceiverX = 8;
    private const int ReceiverY = 9;
    private const int RowLength = 11;

    /// <summary>Goes by the first heading, since these files share their extension with GA-AEM's.</summary>
    public static bool Recognises(string path)
    {
        string? firstLine = TextFile.Lines(path).Select(line => line.Text).FirstOrDefault();
        return firstLine?.TrimStart().StartsWith("freq", StringComparison.OrdinalIgnoreCase) == true;
    }

    /// <summary>The system, named after its file. The coils' moments and heights are not used.</summary>
    public static FrequencyDomainSystem Read(string path)
    {
        string[] lines = TextFile
            .ReadAll(path)
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return new FrequencyDomainSystem
        {
            Name = Path.GetFileNameWithoutExtension(path),
            Coils = [.. lines.Skip(1).Select(line => ParseRow(line, path))],
        };
    }

    private static Coils ParseRow(string line, string path)
    {
        string[] row = line.Split([',', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        if (row.Length != RowLength)
            throw NoCoilPair(line, path);

        string axis = row[TransmitterAxis];
        if (axis is not ("x" or "y" or "z") || axis != row[ReceiverAxis])
            throw NoCoilPair(line, path);

        string numbers = $"{row[Frequency]} {row[TransmitterX]} {row[TransmitterY]} {row[ReceiverX]} {row[ReceiverY]}";
        if (Numbers.ParseList(numbers) is not [double frequency, double txX, double txY, double rxX, double rxY, ..])
            throw NoCoilPair(line, path);

        double dx = rxX - txX;
        double dy = rxY - txY;
        return new Coils(frequency, OrientationOf(axis, dx, dy), double.Hypot(dx, dy));
    }

    /// <summary>
    /// Coils with a level axis are coaxial if it points from one to the other, and otherwise coplanar.
    /// </summary>
    private static CoilOrientation OrientationOf(string axis, double dx, double dy)
    {
        if (axis == "z")
            return CoilOrientation.Hcp;

        string axisOfSeparation = Math.Abs(dx) > Math.Abs(dy) ? "x" : "y";
        return axis == axisOfSeparation ? CoilOrientation.Vcx : CoilOrientation.Vcp;
    }

    private static InputException NoCoilPair(string line, string path) =>
        new($"'{path}': '{line}' is no coil pair. It needs eleven values, with both coils on one axis.");
}
