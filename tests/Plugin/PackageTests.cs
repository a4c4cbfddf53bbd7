using System.Text.Json;
using GisAem.Processing;
using GisAem.Tests.Support;

namespace GisAem.Tests.Plugin;

/// <summary>What scripts/package builds, built once.</summary>
public sealed class Packages
{
    public Packages() => Programs.Run(Path.Combine(Places.Repository, "scripts/package"), "linux-x64").Succeeded();

    public string Folder { get; } = Path.Combine(Places.Repository, "artifacts/dist");
}

/// <summary>The packages install and run outside the checkout.</summary>
public sealed class PackageTests(Packages packages) : Scratch, IClassFixture<Packages>
{
    [Fact]
    public void ThePluginInstallsFromItsZipAndRunsItsOwnEngine()
    {
        string zip = Path.Combine(packages.Folder, "gisaem-qgis-linux-x64.zip");

        JsonElement run = Programs.Qgis(this, "install_zip.py", zip, Folder);

        string plugin = At("profile/python/plugins/gisaem");
        Assert.Equal($"{plugin}/bin/gisaem", run.GetProperty("executable").GetString());
        Assert.Equal(50, run.Number("soundings"));
        Assert.True(File.Exists($"{plugin}/bin/libcoreclr.so"));
        Assert.Contains($"version={Toolbox.Version}\n", File.ReadAllText($"{plugin}/metadata.txt"));
    }

    [Fact]
    public void TheDotnetToolInstallsAndRunsTheDemo()
    {
        string[] install = ["tool", "install", "GisAem", "--tool-path", At("tools"), "--source", packages.Folder];
        Programs.Finish(Programs.Start("dotnet", install, ("NUGET_PACKAGES", At("cache")))).Succeeded();

        Programs.Run(At("tools/gisaem"), "demo", At("demo")).Succeeded();

        Assert.True(File.Exists(At("demo/report.html")));
    }

    [Fact]
    public void TheLibraryIsPackedWithTheSameVersion() =>
        Assert.True(File.Exists(Path.Combine(packages.Folder, $"GisAem.Processing.{Toolbox.Version}.nupkg")));
}
