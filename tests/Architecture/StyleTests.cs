using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace GisAem.Tests.Architecture;

/// <summary>The rules for readable code that the formatter and the analyzers cannot hold.</summary>
public sealed class StyleTests
{
    private const int LongestLine = 120;

    public static TheoryData<string> Projects => [.. FolderOrder.ByProject.Keys, "tests"];

    // The formatter leaves long comments and strings as they are.
    [Theory]
    [MemberData(nameof(Projects))]
    public void NoLinePasses120Columns(string project)
    {
        List<string> places = [];
        foreach (SyntaxTree file in ProjectSource.Read(project).Files)
        {
            TextLineCollection lines = file.GetText(TestContext.Current.CancellationToken).Lines;
            IEnumerable<TextLine> tooLong = lines.Where(line => line.Span.Length > LongestLine);
            places.AddRange(tooLong.Select(line => $"{file.FilePath}:{line.LineNumber + 1}"));
        }

        Assert.Empty(places);
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void NoAssignmentIsWrittenAsIsVar(string project)
    {
        IEnumerable<IsPatternExpressionSyntax> assignments = NodesOf<IsPatternExpressionSyntax>(project)
            .Where(test => test.Pattern is VarPatternSyntax);

        Assert.Empty(assignments.Select(ProjectSource.PlaceOf));
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void NoStepsArePackedIntoATupleAssignment(string project)
    {
        IEnumerable<AssignmentExpressionSyntax> packed = NodesOf<AssignmentExpressionSyntax>(project).Where(IsPacked);

        Assert.Empty(packed.Select(ProjectSource.PlaceOf));
    }

    [Fact]
    public void ToolsDeclareNoColumnsOfTheirOwn()
    {
        IEnumerable<IdentifierNameSyntax> makers = NodesOf<IdentifierNameSyntax>("Processing")
            .Where(name => ProjectSource.FolderOf(name.SyntaxTree).StartsWith("Tools", StringComparison.Ordinal))
            .Where(MakesColumn);

        Assert.Empty(makers.Select(ProjectSource.PlaceOf));
    }

    // Each would let a test pass on values that are NaN. Figures and Checks have forms that fail instead.
    [Fact]
    public void NoTestMeasuresWithWhatSkipsNaN()
    {
        IEnumerable<MemberAccessExpressionSyntax> uses = NodesOf<MemberAccessExpressionSyntax>("tests").Where(SkipsNaN);

        Assert.Empty(uses.Select(ProjectSource.PlaceOf));
    }

    private static bool SkipsNaN(MemberAccessExpressionSyntax use)
    {
        string owner = use.Expression.ToString();
        bool isLinqMaximum = use.Name.Identifier.Text is "Max" or "MaxBy" && owner != nameof(Math);
        return isLinqMaximum || owner is "Robust" or "Agreement";
    }

    private static IEnumerable<T> NodesOf<T>(string project) =>
        ProjectSource.Read(project).Files.SelectMany(file => file.GetRoot().DescendantNodes().OfType<T>());

    private static bool IsPacked(AssignmentExpressionSyntax assignment)
    {
        bool setsSeveral = assignment.Left is TupleExpressionSyntax or DeclarationExpressionSyntax;
        if (!setsSeveral || assignment.Right is not TupleExpressionSyntax values)
            return false;

        bool isSwap = assignment.Left.ToString() == $"({values.Arguments[1]}, {values.Arguments[0]})";
        return !isSwap;
    }

    private static bool MakesColumn(IdentifierNameSyntax name) =>
        name.Identifier.Text == "NewColumn"
        || (name.Identifier.Text == "Column" && name.Parent is ObjectCreationExpressionSyntax);
}
