namespace GisAem.Tests.Support;

/// <summary>The default demo, run once for the tests that only read it.</summary>
public sealed class Demo : Scratch
{
    public Demo()
    {
        Workspace = At("demo.gpkg");
        Gisaem("demo", Folder).Succeeded();
    }
}

/// <summary>The tests that share the <see cref="Demo"/>.</summary>
[CollectionDefinition]
public sealed class SharedDemo : ICollectionFixture<Demo>;
