using System.Text.RegularExpressions;
using ClusterSolver.Models;
using ClusterSolver.Models.DimensionChecks;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Models.Expressions;
using ClusterSolver.Sweeps.Axes;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Sweeps.Inverse;

/// <summary>A comparison of two expressions, such as p_cr&gt;=39. It does not hold where a side has no value.</summary>
/// <param name="Greater">The side that must be the greater.</param>
/// <param name="Lesser">The other side.</param>
/// <param name="IsStrict">Whether equal sides fail it.</param>
/// <param name="Rounding">How far apart equal sides may be.</param>
internal sealed partial record Condition(Output Greater, Output Lesser, bool IsStrict, NoiseLevel Rounding)
{
    /// <summary>Reads a condition on parameters, outputs and added columns, whether or not the request shows them.</summary>
    /// <exception cref="InputException">The text is wrong.</exception>
    public static Condition Parse(ResolvedRequest resolved, string text, string option)
    {
        if (Comparison().Split(text) is not [var left, var sign and (">" or "<" or ">=" or "<=" or "≥" or "≤"), var right])
        {
            throw Refuse("write one comparison with >=, <=, > or <, such as 'p_cr>=39'. Quote it, or the shell takes the sign.");
        }

        IEnumerable<Output> known = OutputList.Of(resolved.Model, [], [], resolved.Request.Method).Concat(resolved.Outputs);
        Scope scope = resolved.Model.Scope.With(known.Select(o => KeyValuePair.Create(o.Name, (Expression)new OutputUse(o))));
        try
        {
            (Output first, Output second) = (Side(left), Side(right));
            Dimensions? dimensions = resolved.Model.Dimensions?.Copy();
            foreach (Output added in resolved.Outputs.IntersectBy(resolved.Request.Added.Select(a => a.Name), o => o.Name))
            {
                dimensions?.Check(added.Name, added.Value, added.About);
            }

            dimensions?.Check(text, new Operation(Operator.Subtract, first.Value, second.Value), text);
            (Output greater, Output lesser) = sign[0] is '>' or '≥' ? (first, second) : (second, first);
            return new(greater, lesser, sign is ">" or "<", NoiseLevel.Of(resolved.Model));
        }
        catch (InputException refused)
        {
            throw Refuse(refused.Message);
        }

        Output Side(string side) => new(side.Trim(), ExpressionParser.Parse(side, scope));

        InputException Refuse(string why) => new($"Option \"{option}\" '{Names.Brief(text)}': {why}") { Field = option };
    }

    /// <summary>By how much one side exceeds the other. Equal infinities do so by nothing.</summary>
    public static double Margin(double greater, double lesser) => greater == lesser ? 0 : greater - lesser;

    /// <summary>The margin that rounding could account for, in sides of their own size or of a larger one.</summary>
    public double Slack(double margin, double side, double size = 0) =>
        double.IsFinite(margin + side) ? Rounding.Widest * double.MaxNative(size, Math.Abs(side)) : 0;

    public bool Holds(double margin, double slack) => IsStrict ? margin > slack : margin >= -slack;

    [GeneratedRegex("([<>=!≥≤]+)")]
    private static partial Regex Comparison();
}
