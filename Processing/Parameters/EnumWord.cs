using System.Text.Json;

namespace GisAem.Processing.Parameters;

/// <summary>How an enumeration's members are spelt in options, JSON and stored text.</summary>
internal static class EnumWord
{
    /// <summary>A member's name in lower case with hyphens: TargetReached is "target-reached".</summary>
    public static string Of<T>(T member)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(member.ToString());
}
