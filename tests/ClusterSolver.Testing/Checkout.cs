namespace ClusterSolver.Testing;

/// <summary>Where things are in the source tree that the tests were built from.</summary>
public static class Checkout
{
    public static string Root { get; } = FindRoot();

    /// <summary>The full path of a file or folder, given from the top of the tree with forward slashes.</summary>
    public static string PathOf(string relative) => Path.GetFullPath(relative, Root);

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "ClusterSolver.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the source tree.");
        }

        return folder.FullName;
    }
}
