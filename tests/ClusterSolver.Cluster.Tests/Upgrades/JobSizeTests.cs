using System.Reflection;
using System.Runtime.Loader;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Planning;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Cluster.Tests.Upgrades;

/// <summary>
/// The release's ledgers and command line do not say how a sweep was cut into jobs, so this version must agree.
/// </summary>
public class JobSizeTests
{
    private const string Record = "job-sizes.json";

    [Fact]
    public void RequestsOfFormatOneAreCutAsTheReleaseCutThem()
    {
        Dictionary<string, RecordedModel> recorded = Release.Read<Dictionary<string, RecordedModel>>(Record);
        Assert.NotEmpty(recorded);
        Assert.All(recorded, model => Assert.Equal(
            model.Value.Sizes, Sizes(model.Value.Text, bytes => Planner.Plan(RequestBytes.Read(bytes)).JobSize)));
    }

    [Fact(Explicit = true)]
    [Trait("Runs", "OnRequest")]
    public void RecordThem()
    {
        string folder = Path.GetDirectoryName(Release.Tool)!;
        ReleasedAssemblies released = new(folder);
        Assembly sweeps = released.LoadFromAssemblyName(new("ClusterSolver.Sweeps"));
        Dictionary<string, string> models = ((string[])["beam.yaml", "strut.yaml", "names.yaml", "formula.yaml"])
            .ToDictionary(name => name, name => File.ReadAllText(Release.PathOf($"inputs/{name}")));
        foreach (string name in Catalogue.Names)
        {
            models[name] = Release.Run(Release.Tool, $"models {name} --file").Run.Succeeded();
        }

        Release.Write(
            Record, models.ToDictionary(model => model.Key, model => new RecordedModel(model.Value, Sizes(model.Value, bytes =>
            ((dynamic)Call("Planner", "Plan", Call("Requests.RequestBytes", "Read", bytes))).JobSize))));

        object Call(string type, string method, object argument) => sweeps.GetType($"ClusterSolver.Sweeps.{type}")!
            .GetMethod(method)!.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [argument], null)!;
    }

    /// <summary>The size of a job for each kind of plan over a model's first real parameter, or 0 where it is refused.</summary>
    private static string Sizes(string text, Func<byte[], long> jobSize)
    {
        Model model = Model.Parse(text);
        Parameter[] real = [.. model.Parameters.Where(parameter => parameter is { IsInteger: false, Default: not null })];
        string name = real.FirstOrDefault()?.Name ?? "", range = real.Length == 0 ? ""
            : $"{real[0].Default}..{real[0].Default + 0.01}";
        SweepRequest grid = new(text)
        {
            Format = RequestFormat.Format1,
            Axes = real.Length == 0 ? [] : [new(name, $"{range}@100000000")],
        };
        SweepRequest drawn = grid with { Axes = [new(name, range)] };
        SweepRequest[] requests =
        [
            grid, grid with { Axes = [new(name, $"{range}@5000")] }, grid with { Outputs = [model.Outputs[^1].Name] },
            grid with { Added = [new("twice", $"2 * {model.Outputs[0].Name}")] }, grid with { Method = Method.Newmark },
            grid with { Method = Method.Relaxation }, grid with { Reduction = new Summary() },
            grid with { Reduction = new Envelope(true, [name]) }, drawn with { Sample = new(SampleKind.Sobol, 1 << 26, 1) },
            grid with { Find = new(new(real.LastOrDefault()?.Name ?? "", "0.5..0.6"), $"{model.Outputs[0].Name}>1") },
            grid with { Reduction = new Sensitivity(SensitivityMethod.Local, 2, 1) },
            .. ((SensitivityMethod[])[SensitivityMethod.Sobol, SensitivityMethod.Morris, SensitivityMethod.MonteCarlo])
                .Select(method => drawn with { Reduction = new Sensitivity(method, 1 << 26, 1) }),
        ];
        return string.Join(' ', requests.Select(request =>
        {
            try
            {
                return jobSize(RequestBytes.From(request));
            }
            catch (Exception error) when (error.GetType().Name == nameof(InputException))
            {
                return 0;
            }
        }));
    }

    private sealed record RecordedModel(string Text, string Sizes);

    private sealed class ReleasedAssemblies(string folder) : AssemblyLoadContext
    {
        protected override Assembly? Load(AssemblyName name) =>
            Path.Combine(folder, $"{name.Name}.dll") is var path && File.Exists(path) ? LoadFromAssemblyPath(path) : null;
    }
}
