using System.Xml.Linq;
using GisAem.Tests.Support;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace GisAem.Tests.Architecture;

/// <summary>Folders use each other in one direction only, so they can form no cycle.</summary>
public sealed class FolderTests
{
    public static TheoryData<string> Projects => [.. FolderOrder.ByProject.Keys];

    [Fact]
    public void EveryProjectHasAnOrder()
    {
        IEnumerable<string> projects = Directory
            .EnumerateDirectories(Places.Repository)
            .Where(folder => Directory.GetFiles(folder, "*.csproj").Length > 0)
            .Select(folder => Path.GetFileName(folder));

        Assert.Equal([.. FolderOrder.ByProject.Keys.Append("tests").Order()], [.. projects.Order()]);
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void EveryFolderHasOnePlaceInTheOrder(string project)
    {
        IEnumerable<string> folders = ProjectSource.Read(project).Files.Select(ProjectSource.FolderOf).Distinct();

        Assert.Equal(FolderOrder.ByProject[project].Order(), folders.Order());
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void AFolderUsesOnlyThoseBeforeIt(string project)
    {
        List<FolderUse> uses = ProjectSource.Read(project).UsesAcrossFolders();

        Assert.Empty(AgainstTheOrder(uses, FolderOrder.ByProject[project]));
    }

    [Fact]
    public void AUseIsFoundEvenOfAConstantInTheSameNamespace()
    {
        SyntaxTree lower = ProjectSource.Parse("Lower/A.cs", "class A { int size = B.Size; }");
        SyntaxTree upper = ProjectSource.Parse("Upper/B.cs", "class B : A { public const int Size = 1; }");
        List<FolderUse> uses = new ProjectSource("Sample", [lower, upper]).UsesAcrossFolders();

        IEnumerable<string> places = AgainstTheOrder(uses, ["Lower", "Upper"]).Select(use => use.Place);

        Assert.Equal(["Lower/A.cs:1 B", "Lower/A.cs:1 Size"], places);
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void NoGlobalUsingHidesWhatAFileUses(string project)
    {
        string projectFile = File.ReadAllText(Path.Combine(Places.Repository, project, $"{project}.csproj"));
        string sharedProperties = File.ReadAllText(Path.Combine(Places.Repository, "Directory.Build.props"));
        IEnumerable<UsingDirectiveSyntax> usings = ProjectSource
            .Read(project)
            .Files.SelectMany(file => file.GetRoot().DescendantNodes().OfType<UsingDirectiveSyntax>());

        Assert.DoesNotContain("<Using ", projectFile + sharedProperties);
        Assert.DoesNotContain(usings, directive => directive.GlobalKeyword.Text == "global");
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void ThePictureInTheDocsShowsTheFoldersInOrder(string project)
    {
        XDocument picture = XDocument.Load(Path.Combine(Places.Repository, "docs/images/architecture.svg"));
        XElement box = picture.Descendants().Single(element => element.Attribute("id")?.Value == project);
        IEnumerable<string> drawn = box.Descendants()
            .Where(element => element.Attribute("class")?.Value == "folder")
            .Select(element => element.Value);
        IEnumerable<string> folders = FolderOrder.ByProject[project].Where(folder => folder != FolderOrder.Root);

        Assert.Equal(folders.Select(folder => Path.GetFileName(folder)), drawn);
    }

    private static FolderUse[] AgainstTheOrder(List<FolderUse> uses, string[] order) =>
        [.. uses.Where(use => Array.IndexOf(order, use.To) > Array.IndexOf(order, use.From))];
}
