namespace GisAem.Tests.Support;

/// <summary>Where the repository, the executable and the real test files are.</summary>
internal static class Places
{
    public static string Repository { get; } = FindRepository(AppContext.BaseDirectory);

    public static string Executable =>
        Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "gisaem.exe" : "gisaem");

    /// <summary>A file under GISAEM_TEST_DATA. Without that folder the test is skipped, except in CI.</summary>
    public static string Shared(string path)
    {
        string? folder = Environment.GetEnvironmentVariable("GISAEM_TEST_DATA");
        Need(Directory.Exists(folder), "GISAEM_TEST_DATA does not name the folder of real test files.");
        return Path.GetFullPath(Path.Combine(folder!, path));
    }

    public static void Need(bool present, string reason)
    {
        Assert.False(!present && Environment.GetEnvironmentVariable("CI") == "true", reason);
        Assert.SkipUnless(present, reason);
    }

    private static string FindRepository(string folder) =>
        File.Exists(Path.Combine(folder, "GisAem.sln")) ? folder : FindRepository(Path.GetDirectoryName(folder)!);
}
