using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Parameters;

/// <summary>A tool reads all the options that it declares, and no other.</summary>
public sealed class BindingTests
{
    public static TheoryData<string> Tools => [.. ToolCatalogue.Declarations.Select(tool => tool.Id)];

    [Theory]
    [MemberData(nameof(Tools))]
    public void EveryDeclaredOptionIsRead(string id)
    {
        Tool tool = ToolCatalogue.Find(id);
        Arguments arguments = FewestArguments(tool.Declaration);

        tool.Prepare(arguments);

        // The run opens the workspace, before any tool sees it.
        IEnumerable<Parameter> unread = arguments.Unread.Where(option => option.Kind != ParameterKind.Workspace);
        Assert.Empty(unread.Select(option => option.Name));
    }

    [Fact]
    public void ReadingAnUndeclaredOptionIsAFaultAndGivesNoDefault()
    {
        Arguments arguments = FewestArguments(ToolCatalogue.Find("flight-lines").Declaration);
        Option<double> undeclared = Option.Number("depth", "How deep.", byDefault: 10);

        var fault = Assert.Throws<InvalidOperationException>(() => arguments.Get(undeclared));

        Assert.Equal("flight-lines reads --depth, which it does not declare.", fault.Message);
    }

    private static Arguments FewestArguments(ToolDeclaration tool)
    {
        IEnumerable<Assignment> required = tool
            .Options.Where(option => option.Required)
            .Select(option => new Assignment(option.Name, SomeValue(option)));
        return new Arguments(tool, required, Places.Repository);
    }

    private static string SomeValue(Parameter option) =>
        option.Kind switch
        {
            ParameterKind.Workspace => "w.gpkg",
            ParameterKind.Number or ParameterKind.Numbers or ParameterKind.Integer => "1",
            _ => "something.csv",
        };
}
