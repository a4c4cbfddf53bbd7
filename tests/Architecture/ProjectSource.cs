using GisAem.Tests.Support;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace GisAem.Tests.Architecture;

/// <summary>A name in one folder that means something declared in another.</summary>
/// <param name="Place">The file, line and name.</param>
internal sealed record FolderUse(string From, string To, string Place);

/// <summary>
/// The source of one project, as the compiler sees it. Usings would not tell which folder uses which, since a public
/// type keeps its namespace when it moves; nor would the assembly, in which constants are inlined.
/// </summary>
internal sealed class ProjectSource(string project, IReadOnlyList<SyntaxTree> files)
{
    // "Partial method must have an implementation": the generators of regular expressions and imports are not run.
    private const string MissingGeneratedCode = "CS8795";

    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    /// <summary>Their paths start at the project's folder.</summary>
    public IReadOnlyList<SyntaxTree> Files => files;

    public static ProjectSource Read(string project)
    {
        string folder = Path.Combine(Places.Repository, project);
        List<SyntaxTree> files = [];
        foreach (string path in Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories))
            files.Add(Parse(Path.GetRelativePath(folder, path), File.ReadAllText(path)));
        return new ProjectSource(project, files);
    }

    public static SyntaxTree Parse(string path, string text) => CSharpSyntaxTree.ParseText(text, path: path);

    public static string FolderOf(SyntaxTree file)
    {
        string folder = Path.GetDirectoryName(file.FilePath)!.Replace('\\', '/');
        return folder.Length == 0 ? FolderOrder.Root : folder;
    }

    /// <summary>The file and line, for a message.</summary>
    public static string PlaceOf(SyntaxNode node)
    {
        int line = node.GetLocation().GetLineSpan().StartLinePosition.Line + 1;
        return $"{node.SyntaxTree.FilePath}:{line}";
    }

    /// <summary>
    /// Every use of one folder by another. Fails if the source does not compile, as uses would be missed.
    /// </summary>
    public List<FolderUse> UsesAcrossFolders()
    {
        CSharpCompilation compilation = Compile();
        List<FolderUse> uses = [];
        foreach (SyntaxTree file in files)
        {
            SemanticModel model = compilation.GetSemanticModel(file);
            Assert.Empty(Errors(model));
            uses.AddRange(UsesIn(model));
        }
        return uses;
    }

    private static Diagnostic[] Errors(SemanticModel model) =>
        [
            .. model
                .GetDiagnostics()
                .Where(found => found is { Severity: DiagnosticSeverity.Error, Id: not MissingGeneratedCode }),
        ];

    private static IEnumerable<FolderUse> UsesIn(SemanticModel model)
    {
        string from = FolderOf(model.SyntaxTree);
        foreach (SimpleNameSyntax name in model.SyntaxTree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>())
        {
            ISymbol? meant = model.GetSymbolInfo(name).Symbol;
            if (meant is null or INamespaceSymbol)
                continue;

            foreach (SyntaxReference declaration in meant.DeclaringSyntaxReferences)
            {
                string to = FolderOf(declaration.SyntaxTree);
                if (to != from)
                    yield return new FolderUse(from, to, $"{PlaceOf(name)} {name}");
            }
        }
    }

    // Against all that the tests run with, apart from the project's own build.
    private CSharpCompilation Compile()
    {
        string assembly = project == "Cli" ? "gisaem" : $"GisAem.{project}";
        string[] libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator);
        IEnumerable<MetadataReference> references = libraries
            .Where(path => Path.GetFileNameWithoutExtension(path) != assembly)
            .Select(path => MetadataReference.CreateFromFile(path));

        OutputKind kind = project == "Cli" ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary;
        CSharpCompilationOptions options = new(kind, allowUnsafe: true);
        return CSharpCompilation.Create(assembly, [.. files, Parse("Usings.cs", ImplicitUsings)], references, options);
    }
}
