using BitMiracle.LibTiff.Classic;

namespace GisAem.FileFormats.GeoTiff;

/// <summary>The tags that GeoTIFF and GDAL add to TIFF, which the library must be taught.</summary>
internal static class GeoTiffTags
{
    /// <summary>A cell's size in x, y and z.</summary>
    public const TiffTag PixelScale = (TiffTag)33550;

    /// <summary>A column, row and level of the raster, and then the x, y and z at which it lies.</summary>
    public const TiffTag TiePoint = (TiffTag)33922;

    public const TiffTag GeoKeyDirectory = (TiffTag)34735;
    public const TiffTag GdalMetadata = (TiffTag)42112;
    public const TiffTag GdalNoData = (TiffTag)42113;

    private const short AnyCount = -1;

    private static readonly TiffFieldInfo[] Definitions =
    [
        Define(PixelScale, TiffType.DOUBLE, "ModelPixelScale"),
        Define(TiePoint, TiffType.DOUBLE, "ModelTiepoint"),
        Define(GeoKeyDirectory, TiffType.SHORT, "GeoKeyDirectory"),
        Define(GdalMetadata, TiffType.ASCII, "GdalMetadata"),
        Define(GdalNoData, TiffType.ASCII, "GdalNoData"),
    ];

    /// <summary>Makes the tags known to every TIFF that this process opens from now on.</summary>
    public static void Register() => Tiff.SetTagExtender(tiff => tiff.MergeFieldInfo(Definitions, Definitions.Length));

    /// <summary>The values of a tag that holds an array, which the library gives after their count; or null.</summary>
    public static FieldValue? ArrayOf(Tiff tiff, TiffTag tag) => tiff.GetField(tag)?[1];

    /// <summary>An array is passed with its count, and text without.</summary>
    private static TiffFieldInfo Define(TiffTag tag, TiffType type, string name) =>
        new(tag, AnyCount, AnyCount, type, FieldBit.Custom, okToChange: true, passCount: type != TiffType.ASCII, name);
}
