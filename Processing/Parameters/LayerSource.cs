using GisAem.Storage;

namespace GisAem.Processing.Parameters;

/// <summary>A layer, grid or stack as the user named it, before it is opened.</summary>
/// <param name="Parameter">The option that named it, which says what shape it needs and how errors refer to it.</param>
/// <param name="Text">A name in the workspace, or a source elsewhere as QGIS writes it.</param>
internal sealed record LayerSource(Parameter Parameter, string Text)
{
    /// <summary>The text without any password, for messages.</summary>
    public override string ToString() => Secrets.Hide(Text);
}
