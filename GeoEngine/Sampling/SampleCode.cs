using System.Text;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Sampling;

/// <summary>
/// Writes a sounding's samples as short text, which every store and export keeps. It is part of the workspace format,
/// and docs/storage.md describes it.
/// </summary>
internal sealed class SampleCode(EarthPrior prior)
{
    /// <summary>The text is no longer than this, so that four soundings fill a page of a GeoPackage.</summary>
    public const int MostLetters = 4000;

    /// <summary>More samples would only repeat each other.</summary>
    private const int MostSamples = 400;

    // A layer is three letters of six bits: nine for the place of its top, and then nine for its conductivity.
    private const string Alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    private const int LettersPerLayer = 3;
    private const int LetterBits = 6;
    private const int LevelBits = 9;
    private const int TopLevel = (1 << LevelBits) - 1;

    // The value of each ASCII letter, or −1.
    private static readonly int[] LetterValues =
    [
        .. Enumerable.Range(0, 128).Select(code => Alphabet.IndexOf((char)code)),
    ];

    private readonly double[] _depths = AtEachLevel(prior.DepthAt);
    private readonly double[] _conductivities = AtEachLevel(prior.ConductivityAt);

    /// <summary>As many of some samples as there is room for, evenly spread among them.</summary>
    public string Write(IReadOnlyList<LayeredEarth> earths)
    {
        int count = Math.Min(MostSamples, earths.Count);
        while (EvenSample.Of(earths, count).Sum(earth => earth.Count) * LettersPerLayer > MostLetters)
            count--;

        StringBuilder text = new(MostLetters);
        foreach (LayeredEarth earth in EvenSample.Of(earths, count))
        {
            foreach (var (layer, top) in earth.Tops().Index())
            {
                // Only the top layer has the place 0, which so marks the start of a sample.
                int place = layer == 0 ? 0 : Math.Max(1, LevelOf(prior.PlaceOf(top)));
                int conductivity = LevelOf(prior.ShareBelow(earth.Conductivities[layer]));
                int bits = (place << LevelBits) | conductivity;
                for (int letter = LettersPerLayer - 1; letter >= 0; letter--)
                    text.Append(Alphabet[(bits >> (letter * LetterBits)) % Alphabet.Length]);
            }
        }
        return text.ToString();
    }

    /// <summary>The samples in a text; null if it is damaged or empty.</summary>
    public LayeredEarth[]? Read(string text)
    {
        if (text.Length is 0 or > MostLetters || text.Length % LettersPerLayer != 0)
            return null;
        Span<int> layers = stackalloc int[text.Length / LettersPerLayer];
        for (int i = 0; i < text.Length; i++)
        {
            int value = char.IsAscii(text[i]) ? LetterValues[text[i]] : -1;
            if (value < 0)
                return null;
            layers[i / LettersPerLayer] = (layers[i / LettersPerLayer] << LetterBits) | value;
        }

        List<LayeredEarth> earths = [];
        while (!layers.IsEmpty)
        {
            int count = 1;
            while (count < layers.Length && layers[count] >> LevelBits > 0)
                count++;
            if (ToEarth(layers[..count]) is not { } earth)
                return null;
            earths.Add(earth);
            layers = layers[count..];
        }
        return [.. earths];
    }

    private static double[] AtEachLevel(Func<double, double> valueAt) =>
        [.. Enumerable.Range(0, TopLevel + 1).Select(level => valueAt((double)level / TopLevel))];

    private static int LevelOf(double share) => Math.Clamp((int)Math.Round(share * TopLevel), 0, TopLevel);

    private LayeredEarth? ToEarth(ReadOnlySpan<int> layers)
    {
        if (layers[0] >> LevelBits > 0 || layers.Length > Limits.Layers)
            return null;
        LayeredEarth earth = new(new double[layers.Length], new double[layers.Length - 1]);
        for (int layer = 0; layer < layers.Length; layer++)
            earth.Conductivities[layer] = _conductivities[layers[layer] & TopLevel];
        for (int layer = 0; layer < layers.Length - 1; layer++)
        {
            earth.Thicknesses[layer] = _depths[layers[layer + 1] >> LevelBits] - _depths[layers[layer] >> LevelBits];
            if (earth.Thicknesses[layer] < 0)
                return null;
        }
        return earth;
    }
}
