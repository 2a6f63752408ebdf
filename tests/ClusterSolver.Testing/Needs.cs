using System.Diagnostics.CodeAnalysis;
using Xunit;

namespace ClusterSolver.Testing;

/// <summary>Skips a test that needs more than the .NET SDK. Under .ci/run, which installs everything, it fails instead.</summary>
public static class Needs
{
    /// <summary>The path of a program.</summary>
    public static string Program(string name)
    {
        string[] folders = [.. (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator), "/usr/sbin"];
        string? path = folders.Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        That(path is not null, $"{name} on the PATH");
        return path;
    }

    /// <summary>The path of a Python that can import all these modules.</summary>
    public static string Python(params string[] modules)
    {
        string? found = new[] { "/usr/bin/python3", Program("python3") }
            .FirstOrDefault(
                python => File.Exists(python) && Child.Run(python, ["-c", $"import {string.Join(", ", modules)}"]).Exit == 0);
        That(found is not null, $"Python with {string.Join(", ", modules)}");
        return found;
    }

    /// <summary>The folder of an npm package listed in tests/package.json.</summary>
    public static string NodePackage(string name)
    {
        string folder = Checkout.PathOf($"tests/node_modules/{name}");
        That(Directory.Exists(folder), $"the npm package {name}: run 'npm install' in tests/");
        return folder;
    }

    public static void Unix() => That(!OperatingSystem.IsWindows(), "Unix signals");

    public static void That([DoesNotReturnIf(false)] bool present, string what)
    {
        Assert.True(present || Environment.GetEnvironmentVariable("CLUSTERSOLVER_NO_SKIPS") is null, $"This test needs {what}.");
        Assert.SkipUnless(present, $"This test needs {what}.");
    }
}
