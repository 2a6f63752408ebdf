using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Tests.Sweeps.Sensitivities;

/// <summary>Requests for studies, and the test functions of the literature.</summary>
internal static class Study
{
    public const string Ishigami = "sin(x1) + 7 * sin(x2)^2 + 0.1 * x3^4 * sin(x1)";
    public const string IshigamiAxes = "x1=-pi..pi x2=-pi..pi x3=-pi..pi";

    /// <summary>
    /// The first-order indices, the totals, and the interaction of x1 with x3, from the variances in closed form.
    /// </summary>
    public static (double[] First, double[] Total, double Pair) IshigamiIndices()
    {
        double fourth = Math.Pow(Math.PI, 4), v1 = Math.Pow(1 + (0.1 * fourth / 5), 2) / 2, v2 = 49.0 / 8;
        double v13 = 0.01 * fourth * fourth * 8 / 225, all = v1 + v2 + v13;
        return ([v1 / all, v2 / all, 0], [(v1 + v13) / all, v2 / all, v13 / all], v13 / all);
    }

    /// <summary>A study with details, of a catalogue model or a model's text.</summary>
    public static SweepRequest Of(SensitivityMethod method, string model, string axes, long samples = 1024, int seed = 1) =>
        InProcess.Request(model, axes) with { Reduction = new Sensitivity(method, samples, (ulong)seed) { Details = true } };

    /// <summary>The same for a formula of the parameters that the axes name.</summary>
    public static SweepRequest OfFormula(SensitivityMethod method, string y, string axes, long samples = 1024, int seed = 1) =>
        Of(method, InProcess.Formula(y, string.Join(' ', axes.Split(' ').Select(axis => axis.Split('=')[0]))),
            axes, samples, seed);

    public static SweepRequest With(this SweepRequest request, Func<Sensitivity, Sensitivity> change) =>
        request with { Reduction = change((Sensitivity)request.Reduction!) };
}
