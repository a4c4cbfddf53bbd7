using System.Globalization;
using System.Text.RegularExpressions;

namespace GisAem.FileFormats.Tables;

/// <summary>Relates an array, such as the windows of one component, to the numbered columns that hold it.</summary>
internal static partial class ArrayFields
{
    /// <summary>The name of an array's member, such as EMZ_07. An array of one keeps its plain name.</summary>
    /// <param name="index">From zero; the names count from 1.</param>
    public static string MemberName(string array, int index, int count)
    {
        if (count == 1)
            return array;

        string digits = count > 99 ? "000" : "00";
        return $"{array}_{(index + 1).ToString(digits, CultureInfo.InvariantCulture)}";
    }

    /// <summary>
    /// The fields of a table with these column names. Neighbours such as Z_Ch7, Z_Ch8… form an array. So does a whole
    /// series from 0 or 1 in any order, as Rho_1, Rho_10, Rho_2… or Rho1, Thk1, Rho2…. Any other column stands alone.
    /// </summary>
    public static List<SourceField> Gather(IReadOnlyList<string> names)
    {
        Member?[] members = [.. names.Select(AsMember)];
        Dictionary<string, int[]> wholeSeries = WholeSeries(members);

        List<SourceField> fields = [];
        HashSet<int> taken = [];
        for (int first = 0; first < names.Count; first++)
        {
            if (taken.Contains(first))
                continue;

            Member? member = members[first];
            int[] columns = [first];
            if (member is not null)
                columns = wholeSeries.GetValueOrDefault(member.Key) ?? RunOfNeighbours(members, member);

            taken.UnionWith(columns);
            string name = columns.Length > 1 ? member!.Stem : names[first];
            fields.Add(new SourceField(name, columns, Heading.Unit(names[first])));
        }
        return fields;
    }

    /// <summary>Null for a name that does not end in a number.</summary>
    private static Member? AsMember(string name, int column)
    {
        Match numbered = NumberedName().Match(Heading.WithoutUnit(name));
        if (!numbered.Success)
            return null;

        string stem = numbered.Groups["stem"].Value;
        int number = int.Parse(numbered.Groups["number"].ValueSpan, CultureInfo.InvariantCulture);
        return new Member(column, stem, Heading.Key(stem), number);
    }

    /// <summary>
    /// By key, the columns of each series that counts from 0 or 1 with no gap or repeat, in its order.
    /// </summary>
    private static Dictionary<string, int[]> WholeSeries(Member?[] members)
    {
        Dictionary<string, int[]> wholeSeries = [];
        foreach (IGrouping<string, Member> alike in members.OfType<Member>().GroupBy(member => member.Key))
        {
            Member[] series = [.. alike.OrderBy(member => member.Number)];
            int lowest = series[0].Number;
            IEnumerable<int> numbers = series.Select(member => member.Number);
            if (lowest <= 1 && numbers.SequenceEqual(Enumerable.Range(lowest, series.Length)))
                wholeSeries[alike.Key] = [.. series.Select(member => member.Column)];
        }
        return wholeSeries;
    }

    /// <summary>The column of a member, and those right after it that share its stem and count on from it.</summary>
    private static int[] RunOfNeighbours(Member?[] members, Member first)
    {
        IEnumerable<Member?> run = members
            .Skip(first.Column)
            .TakeWhile((next, steps) => next?.Key == first.Key && next.Number == first.Number + steps);
        return [.. run.Select(member => member!.Column)];
    }

    // Z_7, Z 7, Z[7], Z(7) or Z7
    [GeneratedRegex(@"^(?:(?<stem>.+?)[_ \[(]+|(?<stem>.*[^0-9]))(?<number>[0-9]{1,4})[\])]?$")]
    private static partial Regex NumberedName();

    /// <summary>A column whose name is a stem and a number. Stems are compared by their key.</summary>
    private sealed record Member(int Column, string Stem, string Key, int Number);
}
