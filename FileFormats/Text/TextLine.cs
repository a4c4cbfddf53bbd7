namespace GisAem.FileFormats.Text;

/// <summary>A line of a text file, without its line end.</summary>
/// <param name="Number">From 1, as an editor counts.</param>
internal readonly record struct TextLine(long Number, string Text);
