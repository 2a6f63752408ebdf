namespace ClusterSolver.Testing;

/// <summary>The built clustersolver, run as a process.</summary>
public static class Tool
{
    public static string Dotnet { get; } = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    /// <summary>The assembly of the same configuration as the running tests.</summary>
    public static string Assembly { get; } =
        Checkout.PathOf($"artifacts/bin/ClusterSolver.Cli/{new DirectoryInfo(AppContext.BaseDirectory).Name}/clustersolver.dll");

    public static Finished Run(params string[] arguments) => Child.Run(Dotnet, [Assembly, .. arguments]);

    public static Finished RunIn(string folder, params string[] arguments) => Child.Run(Dotnet, [Assembly, .. arguments], folder);

    public static Finished RunWith(IReadOnlyDictionary<string, string> variables, params string[] arguments) =>
        Child.Run(Dotnet, [Assembly, .. arguments], variables: variables);
}
