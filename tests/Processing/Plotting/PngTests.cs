using GisAem.Processing.Plotting;
using GisAem.Processing.Styling;
using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Plotting;

/// <summary>The pictures inside charts.</summary>
public sealed class PngTests : Scratch
{
    [Fact]
    public void GdalReadsTheColoursAndTheClearCells()
    {
        string path = At("picture.png");
        File.WriteAllBytes(path, Png.Encode(width: 3, height: 2, ColourAt));

        Assert.Equal(["255", "136", "0", "255"], RedGreenBlueAlpha(path, column: 2, row: 0));
        Assert.Equal("0", RedGreenBlueAlpha(path, column: 2, row: 1)[3]);

        static Colour? ColourAt(int column, int row) => row == 0 ? new Colour(255, (byte)(68 * column), 0) : null;
    }

    private static string[] RedGreenBlueAlpha(string path, int column, int row)
    {
        string printed = Programs.Run("gdallocationinfo", "-valonly", path, $"{column}", $"{row}").Succeeded();
        return printed.Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }
}
