namespace GisAem.Processing.Styling;

/// <summary>An opaque colour. A number such as 0xff8800 converts to one.</summary>
internal readonly record struct Colour(byte Red, byte Green, byte Blue)
{
    public static readonly Colour White = 0xffffff;

    // Fading keeps this share of a colour, and adds this much white.
    private const double FadedShare = 0.35;
    private const int FadedWhite = 165;

    // None is the brown of clay, since bores are drawn over them.
    private static readonly Colour[] ClassColours =
    [
        0x1f78b4,
        0x9fd8cb,
        0x33a02c,
        0xfdbf6f,
        0xe31a1c,
        0xa6cee3,
        0x6a3d9a,
        0xb2df8a,
        0xfb9a99,
        0xffff99,
        0xcab2d6,
        0x777777,
    ];

    /// <summary>The colour as HTML and QGIS write it: #ff8800.</summary>
    public string Hex => $"#{Red:x2}{Green:x2}{Blue:x2}";

    /// <summary>A pale form of it, for backgrounds and for what is uncertain.</summary>
    public Colour Faded => new(Fade(Red), Fade(Green), Fade(Blue));

    public static implicit operator Colour(int rgb) => new((byte)(rgb >> 16), (byte)(rgb >> 8), (byte)rgb);

    /// <summary>The colour of a class, which counts from one. After twelve they repeat.</summary>
    public static Colour OfClass(int number) => ClassColours[(number + ClassColours.Length - 1) % ClassColours.Length];

    /// <summary>The colour that lies a share of the way from this one to another.</summary>
    public Colour Towards(Colour other, double share) =>
        new(Mix(Red, other.Red, share), Mix(Green, other.Green, share), Mix(Blue, other.Blue, share));

    private static byte Fade(byte channel) => (byte)(channel * FadedShare + FadedWhite);

    private static byte Mix(byte from, byte to, double share) => (byte)Math.Round(from + share * (to - from));
}
